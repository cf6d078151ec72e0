"""Asks the indexes for candidates.

This is SQL because each probe needs an index order and a limit of its own, and several must share
one round trip. Only constants are written into it: whatever was typed goes as a parameter.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.db import connection

from identities.models import SearchField
from identities.models.assignments import PUBLIC_KINDS
from identities.search.dialects import Condition, among, json_text, keys_containing
from identities.search.matches import Match

PUBLIC_SEARCH_FIELDS = {
    SearchField.NAME: "name",
    SearchField.CALL_SIGN: "call_sign",
    SearchField.VESSEL_NUMBER: "official_number",
    SearchField.IMO_NUMBER: "imo_number",
}
"""The answer behind each key that the public may search by."""

_IS_ACTIVE = (
    "EXISTS (SELECT 1 FROM identities_assignment a "
    "WHERE a.station_id = k.station_id AND a.cancelled_on IS NULL)"
)
_MOST_LOOSE = 200
"""Part-of-name matches come in no useful order, so this many are taken and then ranked."""


@dataclass(frozen=True)
class Scope:
    """Which records a search may find. It applies before any limit, so none crowds out another."""

    everything: bool = False
    kind: str = ""
    general_class: str = ""
    individual_class: str = ""


@dataclass(frozen=True)
class Probe:
    """Rows `k` of the search keys or, without a `field`, of the assignments."""

    match: Match
    field: SearchField | None
    rows: Condition
    order: str = ""


class Candidate(NamedTuple):
    match: Match
    station_id: int
    record_id: int | None
    """None stands for the station's latest record."""


def equal(match: Match, field: SearchField, keys: Collection[str]) -> Probe:
    return Probe(match, field, _keys(field, among("k.key", keys)), f"{_IS_ACTIVE} DESC, k.id")


def starting(match: Match, field: SearchField, start: str) -> Probe:
    return Probe(match, field, _keys(field, _range("k.key", start)), "k.key, k.station_id")


def containing(match: Match, field: SearchField, parts: Sequence[str]) -> Probe:
    return Probe(match, field, keys_containing(field, parts))


def numbered(match: Match, numbers: Collection[str], *, active_only: bool = False) -> Probe:
    sql, params = among("k.number", numbers)
    if active_only:
        sql += " AND k.cancelled_on IS NULL"
    order = "k.cancelled_on IS NOT NULL, k.number, k.cancelled_on DESC, k.id DESC"
    return Probe(match, None, (f"identities_assignment k WHERE {sql}", params), order)


def numbers_starting(match: Match, start: str) -> Probe:
    sql, params = _range("k.number", start)
    return Probe(match, None, (f"identities_assignment k WHERE {sql}", params), "k.number, k.id")


def run(probes: Sequence[Probe], scope: Scope, wanted: int) -> list[Candidate]:
    """The first `wanted` rows of each probe that the scope allows, probe by probe."""
    allowed = [p for p in probes if scope.everything or p.field in (None, *PUBLIC_SEARCH_FIELDS)]
    if not allowed:
        return []
    selects = [_select(place, probe, scope, wanted) for place, probe in enumerate(allowed)]
    with connection.cursor() as cursor:
        cursor.execute(
            " UNION ALL ".join(sql for sql, _params in selects),
            [param for _sql, params in selects for param in params],
        )
        rows = cursor.fetchall()
    # The sort is stable, so it keeps the order of a probe that has one.
    rows.sort(key=lambda row: (row[0],) if allowed[row[0]].order else (row[0], row[3], row[1]))
    return [Candidate(allowed[place].match, station, record) for place, station, record, _ in rows]


def _keys(field: SearchField, condition: Condition) -> Condition:
    sql, params = condition
    return f"identities_searchkey k WHERE k.field = {field.value} AND {sql}", params


def _range(column: str, start: str) -> Condition:
    return f"{column} >= %s AND {column} < %s", [start, start + "~"]


def _select(place: int, probe: Probe, scope: Scope, wanted: int) -> Condition:
    rows, params = probe.rows
    within, scope_params = _within(scope, probe.field)
    record, length = ("CAST(NULL AS bigint)", "length(k.key)") if probe.field else ("k.id", "0")
    ending = f"ORDER BY {probe.order} LIMIT {wanted:d}" if probe.order else f"LIMIT {_MOST_LOOSE}"
    columns = f"{place} AS probe, k.station_id, {record} AS record, {length} AS size"
    sql = f"SELECT * FROM (SELECT {columns} FROM {rows}{within} {ending}) p{place}"
    return sql, params + scope_params


def _within(scope: Scope, field: SearchField | None) -> Condition:
    tests, params = [], []
    if not scope.everything:
        kinds = ", ".join(f"'{kind}'" for kind in PUBLIC_KINDS)
        tests += ["s.disclosed", f"s.kind IN ({kinds})"]
        if field:
            tests += [_IS_ACTIVE, _unflagged(PUBLIC_SEARCH_FIELDS[field])]
        else:
            tests.append("k.cancelled_on IS NULL")
    if scope.kind:
        tests.append("s.kind = %s")
        params.append(scope.kind)
    for code, names in (
        (scope.general_class, ["general_class"]),
        (scope.individual_class, ["individual_class", "individual_class_2"]),
    ):
        if code:
            either = (f"{json_text('s.particulars', n)} = %s AND {_unflagged(n)}" for n in names)
            tests.append(f"({' OR '.join(either)})")
            params += [code] * len(names)
    if not tests:
        return "", []
    # As a scalar subquery it cannot become a join, so the probe's own index always leads.
    where = " AND ".join(["s.id = k.station_id", *tests])
    return f" AND (SELECT 1 FROM identities_station s WHERE {where}) IS NOT NULL", params


def _unflagged(name: str) -> str:
    return f"{json_text('s.flags', name)} IS NULL"
