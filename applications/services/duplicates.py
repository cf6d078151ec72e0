"""Ships that seem to be in the register twice."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, groupby
from operator import itemgetter

from django.db import transaction

from applications.models import DistinctPair
from identities.db.queries import records_with_ids
from identities.formats.mmsi import Kind
from identities.models import Assignment, Vessel
from identities.models.listing import NO_NAME
from registry.accounts.acts import note_act
from registry.accounts.models import ActCode, User
from registry.cache.counts import kept_if_slow
from registry.db.bulk import last_id
from registry.db.sql import fetch

_MOST_SHARING = 5
"""A value that more ships share is a placeholder, or a fleet's one name."""
_MOST_PAIRS = 10_001
_AT_ONCE = 250
_SHARING_AN_IDENTIFIER = (
    "SELECT v.{0}, a.station_id, a.id FROM identities_vessel v "
    "JOIN identities_assignment a ON a.station_id = v.station_id AND a.cancelled_on IS NULL "
    "WHERE v.{0} IN (SELECT {0} FROM identities_vessel WHERE {0} IS NOT NULL "
    "GROUP BY {0} HAVING count(*) > 1)"
)
_SHARING_NAME_AND_OWNER = (
    "SELECT e.name || ' ' || e.owner, a.station_id, a.id FROM (SELECT name, owner "
    f"FROM identities_listentry WHERE name <> '{NO_NAME}' AND owner <> '{NO_NAME}' "
    "GROUP BY name, owner HAVING count(*) > 1) twice "
    "JOIN identities_listentry e ON e.name = twice.name AND e.owner = twice.owner "
    "JOIN identities_assignment a ON a.id = e.record_id AND a.cancelled_on IS NULL "
    f"JOIN identities_station s ON s.id = a.station_id AND s.kind = '{Kind.SHIP}'"
)
_Found = list[tuple[list[int], list[int], list[str]]]
"""Each pair's stations, its records, and the answers that they share."""


@dataclass(frozen=True)
class Pair:
    records: list[Assignment]
    shared: list[str]


class LikelyDuplicates:
    """Those that share the most come first."""

    def __init__(self) -> None:
        apart = set(DistinctPair.objects.values_list("first", "second"))
        found = kept_if_slow("likely-duplicates", _search)
        self._pairs = [each for each in found if tuple(each[0]) not in apart]

    def __len__(self) -> int:
        return len(self._pairs)

    def __iter__(self) -> Iterator[Pair]:
        for start in range(0, len(self), _AT_ONCE):
            yield from self[start : start + _AT_ONCE]

    def __getitem__(self, window: slice) -> list[Pair]:
        pairs = self._pairs[window]
        records = iter(records_with_ids([pk for _stations, ids, _shared in pairs for pk in ids]))
        return [Pair([next(records), next(records)], shared) for _stations, _ids, shared in pairs]


@transaction.atomic
def tell_apart(one: Assignment, other: Assignment, officer: User) -> None:
    first, second = sorted((one.station_id, other.station_id))
    _pair, is_new = DistinctPair.objects.get_or_create(
        first_id=first, second_id=second, defaults={"officer": officer}
    )
    if is_new:
        note_act(ActCode.TOLD_APART, officer, f"{one.number}, {other.number}")


def _search() -> tuple[_Found, int]:
    queries = {name: _SHARING_AN_IDENTIFIER.format(name) for name in Vessel.IDENTIFIERS}
    shared: dict[tuple[tuple[int, ...], ...], list[str]] = defaultdict(list)
    for name, sql in (queries | {"name": _SHARING_NAME_AND_OWNER}).items():
        for _value, rows in groupby(sorted(fetch(sql)), itemgetter(0)):
            sharing = [row[1:] for row in rows]
            for pair in combinations(sharing, 2) if len(sharing) <= _MOST_SHARING else ():
                shared[pair] += [name, "applicant_name"] if name == "name" else [name]
    pairs = sorted(shared.items(), key=lambda item: (-len(item[1]), item[0]))[:_MOST_PAIRS]
    found = [([a[0], b[0]], [a[1], b[1]], names) for (a, b), names in pairs]
    # A small register is searched afresh each time, and one of 50,000 takes a moment.
    return found, last_id(Assignment) // 10
