"""Whether a station agrees with one clue, judged by its numbers and its search keys."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rapidfuzz.distance import OSA

from identities.formats._heard.names import without_spoken_prefix
from identities.models import SearchField
from identities.search import ranking
from identities.search._descriptions import Looks
from identities.search._free_text.clues import Clue, ClueKind
from identities.search._heard import CLOSE, Alike
from identities.search.dialects import LOCAL_DIGITS
from identities.search.index import name_keys
from identities.search.matches import Match
from identities.search.query import LONGEST_QUERY, Query, read_query
from identities.search.ranking import _PEOPLE
from identities.search.variants import _beacons_near, numbers_fitting
from registry.db.sql import fetch

_NAMES = (SearchField.NAME, SearchField.FORMER_NAME)
_SIGNS = (SearchField.CALL_SIGN, SearchField.FORMER_CALL_SIGN)
_NUMBERS = (
    SearchField.VESSEL_NUMBER,
    SearchField.IMO_NUMBER,
    SearchField.INMARSAT,
    SearchField.PHONE,
)
_FIELDS: dict[ClueKind, tuple[SearchField, ...]] = {
    ClueKind.NAME: (*_NAMES, *_SIGNS, *_PEOPLE),
    ClueKind.SENDER: (SearchField.NAME, SearchField.CALL_SIGN),
    ClueKind.CALL_SIGN: (*_SIGNS, SearchField.NAME, SearchField.VESSEL_NUMBER),
    ClueKind.PERSON: _PEOPLE,
    ClueKind.EMAIL: (SearchField.EMAIL,),
    ClueKind.BEACON: (SearchField.BEACON,),
    ClueKind.IMO_NUMBER: (SearchField.IMO_NUMBER,),
    ClueKind.OFFICIAL_NUMBER: (SearchField.VESSEL_NUMBER, SearchField.NAME),
    ClueKind.NUMBER: _NUMBERS,
    ClueKind.TELEPHONE: _NUMBERS,
}
# An exact fact counts 1, so that two lesser ones outweigh it and one does not.
_WEIGHTS = {
    **dict.fromkeys((Match.NUMBER, Match.DSC_ADDRESS, Match.BEACON), 1.1),
    **dict.fromkeys((Match.NAME, Match.OWNER, Match.CONTACT), 0.95),
    **dict.fromkeys((Match.FORMER_NAME, Match.FORMER_CALL_SIGN, Match.GUESS_BEACON), 0.85),
    **dict.fromkeys((Match.PHONE_END, Match.PATTERN, Match.GUESS_READING), 0.7),
    Match.GUESS_DESCRIPTION: 0.2,
}
_LOOSE_WEIGHT = 0.55
_MOST_BY_EAR = 0.9
_FOR_EACH_SLIP = 0.2


class Agreement(NamedTuple):
    match: Match
    weight: float


@dataclass
class Traits:
    """As much of a station as the clues ask about."""

    numbers: dict[str, int] = field(default_factory=dict)
    """Each with its record."""
    active_number: str = ""
    references: dict[str, int] = field(default_factory=dict)
    keys: dict[int, list[str]] = field(default_factory=lambda: defaultdict(list))

    @cached_property
    def looks(self) -> Looks:
        keys = self.keys[SearchField.DESCRIPTION]
        return Looks.from_key(max(keys, key=len)) if keys else Looks()


class Matcher:
    """A clue, made ready to find stations and to judge them."""

    def __init__(self, clue: Clue) -> None:
        self.clue = clue
        self.query: Query = read_query("" if clue.looks else clue.value[:LONGEST_QUERY])
        self.fields = (SearchField.DESCRIPTION,) if clue.looks else _FIELDS.get(clue.kind, ())
        self.keys = {each: self.query.keys.get(each, []) for each in self.fields}
        self.is_name = clue.kind in (ClueKind.NAME, ClueKind.SENDER) and not self.query.digits
        if self.is_name:
            bare = name_keys(without_spoken_prefix(clue.value))
            self.keys[SearchField.NAME] = [*self.query.names, *bare]
        self.near_beacons = _beacons_near(self.query.hex_id) if self.query.hex_id else set()

    @cached_property
    def names(self) -> dict[str, Alike]:
        is_heard = self.is_name and self.clue.is_sure
        return {alike.key: alike for alike in self.query.names_alike} if is_heard else {}

    @property
    def is_like_a_name(self) -> bool:
        return any(alike.cost < CLOSE for alike in self.names.values())

    @property
    def names_a_ship(self) -> bool:
        return self.clue.kind == ClueKind.NAME and self.is_like_a_name

    @property
    def is_found(self) -> bool:
        """For words of a text: whether the register has them, or a name like them."""
        return self.clue.kind != ClueKind.NAME or self.is_like_a_name

    @cached_property
    def numbers(self) -> dict[str, Match]:
        """Those that it is, or may be."""
        query = self.query
        if query.pattern:
            return dict.fromkeys(numbers_fitting(query.pattern), Match.PATTERN)
        found: dict[str, Match] = {}
        if self.clue.kind == ClueKind.NUMBER:
            for match, numbers in reversed(ranking._near_numbers(query).items()):
                found |= dict.fromkeys(numbers, match)
        if query.number:
            found[query.number] = Match.DSC_ADDRESS if query.is_dsc_address else Match.NUMBER
        if query.beacon and query.beacon.mmsi:
            found[query.beacon.mmsi] = Match.NUMBER_IN_BEACON
        return found

    def judge(self, station: Traits) -> Agreement | None:
        if self.clue.looks:
            match, weight = _weighed(Match.GUESS_DESCRIPTION)
            fits = self.clue.looks.fits(station.looks)
            return Agreement(match, weight * fits) if fits else None
        matches = (*self._exact_matches(station), *self._loose_matches(station))
        ways = (*map(_weighed, matches), *self._by_ear(station))
        return max(ways, key=lambda way: way.weight, default=None)

    def is_gainsaid(self, station: Traits) -> bool:
        """Whether the record says otherwise, and is not merely silent. It has not agreed."""
        if self.clue.looks:
            return self.clue.looks.is_answered_by(station.looks)
        if self.clue.kind in (ClueKind.NAME, ClueKind.CALL_SIGN, ClueKind.IMO_NUMBER):
            return bool(station.keys[self.fields[0]])
        return self.clue.kind == ClueKind.NUMBER and bool(self.query.number or self.query.pattern)

    def _exact_matches(self, station: Traits) -> Iterator[Match]:
        for each, keys in self.keys.items():
            if _meet(keys, station.keys[each]):
                yield Match[each.name]
        if self.clue.value in station.references:
            yield Match.REFERENCE
        for number in station.numbers:
            match = self.numbers.get(number)
            if match and (not match.is_guess or number == station.active_number):
                yield match

    def _loose_matches(self, station: Traits) -> Iterator[Match]:
        keys, digits, words = station.keys, self.query.digits, self.query.words
        if _meet(self.near_beacons, keys[SearchField.BEACON]):
            yield Match.GUESS_BEACON
        if len(digits) == LOCAL_DIGITS and digits in [
            key[-LOCAL_DIGITS:] for key in keys[SearchField.PHONE]
        ]:
            yield Match.PHONE_END
        if self.clue.kind == ClueKind.CALL_SIGN:
            signs = keys[SearchField.CALL_SIGN]
            if any(OSA.distance(sign, "".join(words)) == 1 for sign in signs):
                yield Match.CALL_SIGN_TYPO
        if self.is_name and self.clue.is_sure and len("".join(words)) > 3:
            for each in (SearchField.NAME, *_PEOPLE):
                if any(all(word in key for word in words) for key in keys[each]):
                    yield Match[f"{each.name}_PART"]

    def _by_ear(self, station: Traits) -> Iterator[Agreement]:
        for each in _NAMES:
            for alike in filter(None, map(self.names.get, station.keys[each])):
                match = alike.match if each == SearchField.NAME else alike.as_former
                most = _weighed(match).weight if match.is_exact else _MOST_BY_EAR
                yield Agreement(match, most - _FOR_EACH_SLIP * alike.cost)


def traits_of(stations: Collection[int], fields: Collection[SearchField]) -> dict[int, Traits]:
    traits = {station: Traits() for station in stations}
    if not stations:
        return traits
    among = f"station_id IN ({', '.join(str(int(station)) for station in stations)})"
    # Adding 0 keeps the query on the index of stations.
    asked = f"field + 0 IN ({', '.join(str(each.value) for each in fields) or 0})"
    for station, code, key, record in fetch(
        f"SELECT station_id, field, key, 0 FROM identities_searchkey WHERE {among} AND {asked} "
        "UNION ALL SELECT station_id, CASE WHEN cancelled_on IS NULL THEN 0 ELSE -1 END, "
        f"number, id FROM identities_assignment WHERE {among}"
    ):
        if not record:
            traits[station].keys[code].append(key)
            continue
        if code == 0:
            traits[station].active_number = key
        if code == 0 or key not in traits[station].numbers:
            traits[station].numbers[key] = record
    return traits


def _weighed(match: Match) -> Agreement:
    return Agreement(match, _WEIGHTS.get(match, 1.0 if match.is_exact else _LOOSE_WEIGHT))


def _meet(these: Collection[str], those: Collection[str]) -> bool:
    return any(key in these for key in those)
