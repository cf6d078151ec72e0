"""Numbers with decimal commas and thousands separators."""

import re
from decimal import Decimal
from functools import lru_cache

from django.utils.translation import gettext as _

from registry.tables._cells import ExactNumber
from registry.tables._errors import AmbiguousValueError, TableError


def _pattern(mark: str, separator: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{separator} ']\d{{3}})+"
    in_lakhs = rf"[1-9]\d?(?:[{separator}]\d\d)+[{separator}]\d{{3}}"
    return re.compile(
        rf"([+-]?)(?=[{mark}]?\d)(\d*|{grouped}|{in_lakhs})(?:[{mark}](\d*))?"
        r"(?:[eE]([+-]?\d{1,2}))?",
        re.ASCII,
    )


_BY_DECIMAL_MARK = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_TYPOGRAPHY = str.maketrans("\u00a0\u202f\u2009’−０１２３４５６７８９．，", "   '-0123456789.,")


class DecimalColumn:
    """Call `observe` with every cell of a column, then `parse` with each.

    With `prefer_point`, "1.234" has a decimal point unless the column shows decimal commas.
    Pass `Table.prefers_decimal_point`, so that the writer's own numbers are read back.
    """

    def __init__(self, *, prefer_point: bool = False) -> None:
        self._prefer_point = prefer_point
        self._proven: set[str] = set()

    def observe(self, text: str) -> None:
        if not text.isdigit() and not isinstance(text, ExactNumber):
            readings = _readings(text)
            if len(readings) == 1:
                self._proven.update(readings)

    def parse(self, text: str) -> str:
        """Return text such as "1234.5", or "" for an empty cell. Pass the cell untrimmed."""
        if isinstance(text, ExactNumber):
            return str(text)
        if not text.strip():
            return ""
        readings = _readings(text)
        if not readings:
            raise TableError(_("“%(value)s” is not a number.") % {"value": text})
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if len(self._proven) == 1:
            return readings[next(iter(self._proven))]
        if self._prefer_point and "." in text and not self._proven:
            return readings["."]
        whole, decimal = readings["," if "." in text else "."], text.strip()
        raise AmbiguousValueError(
            _(
                "“%(value)s” could be the whole number %(whole)s or have three decimals, and its "
                "column does not settle which. Write it as %(whole)s or as %(decimal)s."
            )
            % {"value": text, "whole": whole, "decimal": decimal + "0"}
        )


@lru_cache(maxsize=20_000)
def _readings(text: str) -> dict[str, str]:
    """The plain numbers that the text can be, by the decimal mark that each supposes."""
    text = text.translate(_TYPOGRAPHY).strip()
    readings = {}
    for mark, pattern in _BY_DECIMAL_MARK.items():
        if match := pattern.fullmatch(text):
            sign, whole, fraction, exponent = match.groups("")
            shift = int(exponent or 0) - len(fraction)
            if shift <= 0:  # otherwise, as in 3.16E+08, a spreadsheet rounded digits away
                digits = re.sub(r"\D", "", whole) + fraction
                plain = format(Decimal(f"{sign}{digits}E{shift}"), "f")
                readings[mark] = plain.rstrip("0").rstrip(".") if "." in plain else plain
    return readings
