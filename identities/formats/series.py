"""The series that an administration assigns numbers from (ITU-R M.585, CPC-2-3-07 section 6)."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from identities.formats.errors import gettext_noop


class Series(StrEnum):
    SHIP_TYPE_0 = "ship_type_0"
    SHIP_TYPE_1 = "ship_type_1"
    SHIP_TYPE_3 = "ship_type_3"
    CRAFT = "craft"
    SHIP_GROUP = "ship_group"
    COAST = "coast"
    AIRCRAFT = "aircraft"
    ATON_PHYSICAL = "aton_physical"
    ATON_VIRTUAL = "aton_virtual"
    HANDHELD = "handheld"


SERIES_LABELS = {
    Series.SHIP_TYPE_0: gettext_noop("Ships, Type 0"),
    Series.SHIP_TYPE_1: gettext_noop("Ships, Type 1 (Inmarsat C)"),
    Series.SHIP_TYPE_3: gettext_noop("Ships, Type 3 (Inmarsat B or M)"),
    Series.CRAFT: gettext_noop("Craft of a parent ship"),
    Series.SHIP_GROUP: gettext_noop("Groups of ships"),
    Series.COAST: gettext_noop("Coast stations"),
    Series.AIRCRAFT: gettext_noop("Search and rescue aircraft"),
    Series.ATON_PHYSICAL: gettext_noop("Physical aids to navigation"),
    Series.ATON_VIRTUAL: gettext_noop("Virtual aids to navigation"),
    Series.HANDHELD: gettext_noop("Handheld radios"),
}

SHIP_SERIES = {"none": Series.SHIP_TYPE_0, "c": Series.SHIP_TYPE_1, "b_or_m": Series.SHIP_TYPE_3}
"""The series for each answer about Inmarsat."""

_ZEROS_NEEDED = {"c": "0", "b_or_m": "000"}


@dataclass(frozen=True)
class _Shape:
    before: str = ""
    after: str = ""
    """The digits around the MID. The rest of the number is a serial."""
    first: int = 1
    step: int = 1
    skip: int = 0
    """Serials that are multiples of this belong to a scarcer series."""


_SHAPES = {
    Series.SHIP_TYPE_0: _Shape(skip=10),
    Series.SHIP_TYPE_1: _Shape(first=10, step=10, skip=1000),
    Series.SHIP_TYPE_3: _Shape(first=1000, step=1000),
    Series.CRAFT: _Shape("98"),
    Series.SHIP_GROUP: _Shape("0"),
    Series.COAST: _Shape("00"),
    Series.AIRCRAFT: _Shape("111"),
    Series.ATON_PHYSICAL: _Shape("99", "1", first=0),
    Series.ATON_VIRTUAL: _Shape("99", "6", first=0),
    Series.HANDHELD: _Shape("8"),
}


class Block:
    """The numbers of one series under one MID."""

    def __init__(self, series: Series, mid: str) -> None:
        shape = _SHAPES[series]
        self.series = series
        self.mid = mid
        self.prefix = f"{shape.before}{mid}{shape.after}"
        self._width = 9 - len(self.prefix)
        self._serials = range(shape.first, 10**self._width, shape.step)
        self._skip = shape.skip

    def __contains__(self, number: str) -> bool:
        return number.startswith(self.prefix) and self._holds(int(number[-self._width :]))

    def __len__(self) -> int:
        skipped = range(self._skip, self._serials.stop, self._skip) if self._skip else ()
        return len(self._serials) - len(skipped)

    def numbers(self, start: str = "") -> Iterator[str]:
        """The block's numbers in order, from `start` if given."""
        offset = self._serials.index(int(start[-self._width :])) if start else 0
        for serial in self._serials[offset:]:
            if self._holds(serial):
                yield f"{self.prefix}{serial:0{self._width}}"

    def _holds(self, serial: int) -> bool:
        return serial in self._serials and not (self._skip and serial % self._skip == 0)


def has_enough_zeros(number: str, inmarsat: str) -> bool:
    return number.endswith(_ZEROS_NEEDED.get(inmarsat, ""))


def derived_group_number(ship_number: str) -> str | None:
    """Some administrations let a ship whose MMSI ends in 0 move that zero to the front."""
    return f"0{ship_number[:8]}" if ship_number.endswith("0") else None
