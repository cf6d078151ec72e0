"""Latitudes and longitudes, as decimal degrees with north and east positive."""

import re
from dataclasses import dataclass

from identities.formats._typed import tidy
from identities.formats.errors import Invalid, gettext_noop
from identities.formats.quantities import round_half_up


@dataclass(frozen=True)
class _Axis:
    limit: int
    signs: dict[str, int]
    unreadable: str
    no_side: str


_LATITUDE = _Axis(
    limit=90,
    signs={"N": 1, "NORTH": 1, "NORD": 1, "S": -1, "SOUTH": -1, "SUD": -1},
    unreadable=gettext_noop("Enter a latitude such as 44 38 52 N or 44.6478."),
    no_side=gettext_noop("Add N for north or S for south."),
)
_LONGITUDE = _Axis(
    limit=180,
    signs={"E": 1, "EAST": 1, "EST": 1, "W": -1, "WEST": -1, "O": -1, "OUEST": -1},
    unreadable=gettext_noop("Enter a longitude such as 63 34 17 W or -63.5714."),
    no_side=gettext_noop("Add W for west or E for east."),
)

_UNIT_WORD = re.compile(r"(?<=[0-9]) ?(?:DEG(?:R[EÉ]E?S?)?|MIN(?:UTES?)?|SEC(?:ONDE?S?)?)\b\.?")
# After d and m, an s means seconds and not south.
_UNIT_LETTERS = re.compile(r"([0-9]) ?D ?([0-9.,]+) ?M(?: ?([0-9.,]+)S?)?")
_POSITION = re.compile(r"([A-Z]*) ?([+-]?) ?([0-9][^A-Z]*)([A-Z]*)\.?")
_SEPARATORS = re.compile(r"(?:[ °º˚*:'\"-]|, )+")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_RUN_TOGETHER = re.compile(r"([0-9]{2,3})([0-9]{2})([0-9]{2})?(\.[0-9]+)?")
_TINY = re.compile(r"-?[0-9](?:\.[0-9]+)?E-[0-9]{1,3}")  # how programs write a float near zero


def parse_latitude(text: str) -> float:
    return _parse(text, _LATITUDE)


def parse_longitude(text: str) -> float:
    return _parse(text, _LONGITUDE)


def format_latitude(value: float) -> str:
    return _format(value, "N", "S")


def format_longitude(value: float) -> str:
    return _format(value, "E", "W")


def _parse(text: str, axis: _Axis) -> float:
    text = tidy(text)
    if _TINY.fullmatch(text):
        return round(float(text), 6) or 0.0
    found = _POSITION.fullmatch(_UNIT_LETTERS.sub(r"\1 \2 \3 ", _UNIT_WORD.sub(" ", text)).strip())
    if not found:
        raise Invalid(axis.unreadable)
    before, sign, body, after = found.groups()
    side = before or after
    if (before and after) or (side and side not in axis.signs):
        raise Invalid(axis.unreadable)
    numbers = _numbers(body, axis, may_run_together=bool(side))
    degrees = _degrees(numbers, axis)
    if not side and not sign and len(numbers) > 1:
        raise Invalid(axis.no_side)
    direction = axis.signs[side] if side else int(sign + "1")
    if sign and int(sign + "1") != direction:
        raise Invalid(gettext_noop("The sign and the compass letter disagree. Keep only one."))
    return round(direction * degrees, 6) or 0.0


def _numbers(body: str, axis: _Axis, *, may_run_together: bool) -> list[str]:
    """Degrees, then minutes and seconds if they are given."""
    numbers = [part.replace(",", ".") for part in _SEPARATORS.split(body) if part]
    # 443852N and 4438.87N, as navigational warnings and GPS receivers write them.
    if may_run_together and len(numbers) == 1 and (run := _RUN_TOGETHER.fullmatch(numbers[0])):
        numbers = [part for part in run.groups()[:3] if part]
        numbers[-1] += run[4] or ""
    readable = len(numbers) <= 3 and all(map(_NUMBER.fullmatch, numbers))
    # 44° 52" skips the minutes, so its 52 must not be taken for them.
    skips_minutes = len(numbers) == 2 and ('"' in body or "''" in body)
    if not readable or skips_minutes or any("." in part for part in numbers[:-1]):
        raise Invalid(axis.unreadable)
    return numbers


def _degrees(numbers: list[str], axis: _Axis) -> float:
    degrees, minutes, seconds = map(float, [*numbers, "0", "0"][:3])
    if minutes >= 60:
        raise Invalid(gettext_noop("The minutes cannot be above 59."))
    if seconds >= 60:
        raise Invalid(gettext_noop("The seconds cannot be above 59."))
    total = degrees + minutes / 60 + seconds / 3600
    if total > axis.limit:
        raise Invalid(gettext_noop("This cannot be above %(limit)s degrees."), limit=axis.limit)
    return total


def _format(value: float, positive: str, negative: str) -> str:
    total = round_half_up(abs(value) * 3600)
    minutes, seconds = divmod(total, 60)
    degrees, minutes = divmod(minutes, 60)
    return f"{degrees:02} {minutes:02} {seconds:02} {negative if value < 0 < total else positive}"
