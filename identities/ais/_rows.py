"""Findings as plain data, for JSON Lines and tables."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import Any

from more_itertools import chunked

from identities.ais import _wording as wording
from identities.ais._traffic import NUMBERS_A_QUERY
from identities.models import AisFinding, AisFindingState, Assignment
from identities.models.ais import DIFFERING

COLUMNS = (
    *("number", "finding", "heard", "registered", "messages", "first_heard", "last_heard"),
    *("call_sign", "imo_number", "points_to", "points_to_name", "evidence", "settled", "note"),
)


def rows_of(findings: Iterable[AisFinding]) -> Iterator[dict[str, Any]]:
    """What does not apply to a finding is left out."""
    for finding, pointed in with_pointed(findings):
        others = {} if finding.kind in DIFFERING else finding.sent
        row = {
            "number": finding.number,
            "finding": str(finding.kind),
            "heard": "; ".join(finding.values_heard),
            "registered": finding.registered,
            "messages": finding.messages,
            "first_heard": _iso(finding.first_heard_at) if finding.is_dated else "",
            "last_heard": _iso(finding.last_heard_at) if finding.is_dated else "",
            "call_sign": "; ".join(others.get("call_sign", ())),
            "imo_number": "; ".join(others.get("imo_number", ())),
            "points_to": pointed.number if pointed else "",
            "points_to_name": pointed.station.name if pointed else "",
            "evidence": finding.evidence if pointed else [],
            "settled": finding.state == AisFindingState.CLOSED,
            "note": wording.remark(finding),
        }
        yield {name: value for name, value in row.items() if value}


def table_rows(findings: Iterable[AisFinding]) -> Iterator[list[Any]]:
    for row in rows_of(findings):
        row["evidence"] = " ".join(row.get("evidence", ()))
        yield [row.get(name) for name in COLUMNS]


def with_pointed(findings: Iterable[AisFinding]) -> Iterator[tuple[AisFinding, Assignment | None]]:
    for some in chunked(findings, NUMBERS_A_QUERY):
        ids = [each.points_to_id for each in some if each.points_to_id]
        records = Assignment.objects.select_related("station").in_bulk(ids)
        yield from ((each, records.get(each.points_to_id)) for each in some)


def _iso(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="seconds")
