"""What was heard on each number, counted so that memory follows ships and not messages."""

import time
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from more_itertools import chunked

from identities.ais._history import periods_of
from identities.formats._ais.messages import Message
from identities.formats._ais.sameness import FIELDS
from identities.formats._defaults import factory_default
from identities.formats.mmsi import decode_identity
from identities.numbering._mids import recorded_mids
from registry.errors import Refused

MOST_NUMBERS = 100_000
"""Of ours and impossible ones, which are all that are kept."""
MOST_OF_OTHERS = 500_000
NUMBERS_A_QUERY = 500
ANY = ""
"""In place of a field, for all of a number's messages."""

_MOST_TALLIES = 4 * MOST_NUMBERS
_MOST_TALLIES_A_NUMBER = 60
_AIS_BEGAN = 946_684_800
_CLOCK_ERROR = 86_400
_TICK = 1e-6


@dataclass(slots=True)
class Tally:
    count: int
    first: float
    last: float

    def __add__(self, other: "Tally") -> "Tally":
        first, last = min(self.first, other.first), max(self.last, other.last)
        return Tally(self.count + other.count, first, last)


Tallies = dict[tuple[int, str, str], Tally]
"""By the period of the number's history, the field and its value."""


class Traffic:
    """A message with no time counts as heard now, and after those that came before it."""

    def __init__(self) -> None:
        self.now = time.time()
        self.messages = self.undated = 0
        self._others: set[int] = set()
        self._numbers: dict[int, tuple[tuple[float, ...], Tallies]] = {}
        self._tally_count = 0

    @property
    def count_of_others(self) -> int:
        """Other countries' numbers, and devices that are not registered here."""
        return len(self._others)

    def add(self, messages: Sequence[Message]) -> None:
        self._meet({each.number for each in messages} - self._others - self._numbers.keys())
        self.messages += len(messages)
        for number, at, *values in messages:
            if not (at and _AIS_BEGAN < at < self.now + _CLOCK_ERROR):
                self.undated += 1
                at = self.now + self.undated * _TICK
            elif at >= self.now:
                at = self.now - _TICK
            if known := self._numbers.get(number):
                starts, tallies = known
                period = bisect_right(starts, at)
                self._count(tallies, (period, ANY, ""), at)
                for field, value in zip(FIELDS, values, strict=True):
                    if value:
                        self._count(tallies, (period, field, str(value)), at)

    def is_dated(self, moment: float) -> bool:
        return moment < self.now

    def drain(self) -> Iterator[dict[str, Tallies]]:
        """A few numbers at a time, in order, each forgotten once it is given."""
        for numbers in chunked(sorted(self._numbers), NUMBERS_A_QUERY):
            yield {f"{number:09}": self._numbers.pop(number)[1] for number in numbers}

    def _count(self, tallies: Tallies, key: tuple[int, str, str], at: float) -> None:
        if tally := tallies.get(key):
            tally.count += 1
            if at > tally.last:
                tally.last = at
            elif at < tally.first:
                tally.first = at
        elif len(tallies) < _MOST_TALLIES_A_NUMBER or key[1] == ANY:
            tallies[key] = Tally(1, at, at)
            self._tally_count += 1
            if self._tally_count > _MOST_TALLIES:
                raise _too_many()

    def _meet(self, new: set[int]) -> None:
        mids, ours = recorded_mids(), {}
        for number in new:
            identity = decode_identity(digits := f"{number:09}")
            is_possible = len(digits) == 9 and identity.valid and not factory_default(digits)
            if is_possible and identity.mid and identity.mid not in mids:
                self._others.add(number)
            else:
                ours[digits] = is_possible and not identity.mid
        if len(self._numbers) + len(ours) > MOST_NUMBERS or len(self._others) > MOST_OF_OTHERS:
            raise _too_many()
        for numbers in chunked(ours, NUMBERS_A_QUERY):
            for digits, periods in periods_of(numbers, self.now).items():
                is_device = ours[digits]
                if is_device and not periods[-1].record:
                    self._others.add(int(digits))
                else:
                    self._numbers[int(digits)] = tuple(each.start for each in periods[1:]), {}


def _too_many() -> Refused:
    message = _(
        "Too many stations were heard for one check, which takes %(ours)d numbers that are ours "
        "or impossible, and %(others)d others. Check a shorter time or a smaller area."
    )
    return Refused(message % {"ours": MOST_NUMBERS, "others": MOST_OF_OTHERS})
