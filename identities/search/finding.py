"""A page of search results."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from identities.db.queries import _public_records_of_stations, records_of_stations
from identities.models import Assignment, SearchField
from identities.search import probes, ranking
from identities.search._heard import CLOSE, bearers
from identities.search.matches import BY_NUMBER, Hit, Match
from identities.search.probes import Candidate
from identities.search.query import Query, check_pattern
from identities.search.scope import Scope

PAGE_SIZE = 20
LAST_PAGE = 500
"""Enough for every number that fits the widest pattern."""
_MOST_NEAR = 200
_COST_OF_A_START = 0.5


@dataclass(frozen=True)
class Results:
    hits: list[Hit]
    has_next: bool


def search(query: Query, scope: Scope, page: int = 1) -> Results:
    end = page * PAGE_SIZE
    found = _candidates(query, scope, wanted=end + 1)
    hits = [
        Hit(hit.record, Match.GUESS_BEACON)
        if hit.match == Match.BEACON and _ends_otherwise(query, hit.record)
        else hit
        for hit in _hits(found[end - PAGE_SIZE : end], whole=scope.everything)
    ]
    return Results(hits, len(found) > end and page < LAST_PAGE)


def best_hits(query: Query, scope: Scope, most: int) -> list[Hit]:
    """The exact matches or, if there are none, the likeliest others."""
    exact = [] if query.pattern else probes.run(ranking.exact_round(query, scope), scope, 2 * most)
    return _hits((_distinct(exact) or _candidates(query, scope, most))[:most])


def is_a_name(query: Query, scope: Scope) -> bool:
    """Whether a station or a person has exactly that name."""
    fields = (SearchField.NAME, SearchField.OWNER)
    tries = [
        probes.sharing(Match.NAME, field, key) for field in fields for key in query.keys[field]
    ]
    return bool(probes.run(tries, scope, 1))


def near_numbers(query: Query, scope: Scope) -> list[Candidate]:
    """Every active one that is a slip from the number, whether or not that has a record."""
    return _distinct(probes.run(ranking._guesses(query), scope, _MOST_NEAR))


def _ends_otherwise(query: Query, record: Assignment) -> bool:
    """A key holds only the first 15 characters of a beacon's 23."""
    typed = query.hex_id
    listed = [beacon.get("hex_id", "") for beacon in record.station.parsed.beacons or ()]
    return len(typed) == 23 and typed not in listed and typed[:15] not in listed


def _candidates(query: Query, scope: Scope, wanted: int) -> list[Candidate]:
    if query.pattern and scope.everything:
        check_pattern(query)
        return probes.run(ranking.pattern_round(query), scope, wanted)
    if not query.names:
        return probes.run(ranking.filter_round(scope), scope, wanted)
    # A station can match under both spellings of its name, and must count once.
    limit = 2 * wanted
    is_text = not (
        query.number
        or query.beacon
        or (query.hex_id and scope.everything)
        or SearchField.EMAIL in query.keys
    )
    tries = ranking.exact_round(query, scope) + (ranking._starts(query) if is_text else [])
    first = probes.run(tries, scope, limit)
    found = _distinct(each for each in first if not each.match.endswith("_start"))
    if scope.everything and not any(each.match in BY_NUMBER for each in found):
        found = _distinct(found + probes.run(ranking._guesses(query), scope, limit))
    starts = _distinct(each for each in first if each.match.endswith("_start"))
    rounds = _loose_rounds(query, scope, limit, found, starts) if is_text else iter(())
    while len(found) < wanted and (more := next(rounds, None)) is not None:
        found = _distinct(found + more)
    return found


def _loose_rounds(
    query: Query, scope: Scope, limit: int, exact: list[Candidate], starts: list[Candidate]
) -> Iterator[list[Candidate]]:
    """Their order never depends on `limit`, so that one page follows on from another."""
    # What so many names begin with is more likely to be a beginning than a slip.
    if len(starts) > PAGE_SIZE:
        yield starts
    heard = bearers(query.names_alike, scope, limit)
    yield [candidate for cost, candidate in heard if cost < _COST_OF_A_START]
    yield starts
    is_short = len(query.names[0]) < ranking._SHORTEST_SURE_TYPO
    yield [candidate for cost, candidate in heard if is_short or cost < CLOSE]
    # What is plainly one thing is not tried as a slip in another, nor as its words scattered.
    is_plain = bool(exact) or (bool(heard) and heard[0][0] < CLOSE)
    tries = ranking._other_typos(query, scope, people=not is_plain)
    if not is_plain or (len(query.words) == 1 and not query.digits):
        tries += ranking._parts(query, scope)
    if len(query.words) > 1 and heard and heard[0][1].match == Match.GUESS_TYPOS:
        tries = [each for each in tries if each.match != Match.NAME_PART]
    yield probes.run(tries, scope, limit)
    yield [candidate for _cost, candidate in heard]


def _distinct(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Each record under its best match. A renumbered station is found by each of its numbers."""
    kept = []
    seen: set[tuple[int, int | None]] = set()
    for candidate in candidates:
        if (candidate.station_id, candidate.record_id) not in seen:
            seen |= {(candidate.station_id, candidate.record_id), (candidate.station_id, None)}
            kept.append(candidate)
    return kept


def _hits(candidates: list[Candidate], *, whole: bool = True) -> list[Hit]:
    stations = {candidate.station_id for candidate in candidates}
    records: dict[tuple[int, int | None], Assignment] = {}
    for record in (records_of_stations if whole else _public_records_of_stations)(list(stations)):
        records.setdefault((record.station_id, None), record)
        records[record.station_id, record.pk] = record
    hits: dict[int, Hit] = {}
    for match, station_id, record_id in candidates:
        record = records[station_id, record_id]
        hits.setdefault(record.pk, Hit(record, match))
    runs = groupby(hits.values(), key=lambda hit: hit.match)
    return [hit for _match, run in runs for hit in sorted(run, key=_is_cancelled)]


def _is_cancelled(hit: Hit) -> bool:
    return not hit.record.is_active
