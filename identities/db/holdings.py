"""Records as plain values, read many at a time, for imports and exports."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise, starmap
from typing import Any, NamedTuple

from django.db.models import F, OuterRef, QuerySet, Subquery
from more_itertools import chunked
from pydantic_core import from_json

from identities.db.links import _add_linked, _linked_numbers, _LinkedNumbers
from identities.models import Answers, Assignment, CancelReason, Member
from registry.db.sql import as_text

_CHUNK = 2000
_OWN = ("pk", "station", "number", "station__kind", "assigned_on", "cancelled_on", "cancel_reason")
_REASON, _REPLACED = _OWN.index("cancel_reason"), CancelReason.REPLACED.value
_DOCUMENTS = (as_text("station__particulars"), as_text("holder__contacts"))
_FIRST_MEMBER = Subquery(
    Member.objects.filter(applicant=OuterRef("holder__applicant")).values("user")[:1]
)
_OLDEST_FIRST = (F("cancelled_on").asc(nulls_last=True), "pk")


@dataclass(slots=True)
class Holding:
    pk: int
    station: int
    number: str
    kind: str
    assigned_on: date | None
    cancelled_on: date | None
    cancel_reason: str
    account: int | None
    """One that may act for the owner, if any may."""
    answers: Answers
    """As `identities.db.links.answers_of` gives them."""
    replaced_by: str = ""

    @property
    def is_active(self) -> bool:
        return self.cancelled_on is None


class _Stored(NamedTuple):
    """Some records as the database gave them. Another process can make holdings of them."""

    rows: list[tuple[Any, ...]]
    linked: _LinkedNumbers
    replacements: dict[int, str]

    def holdings(self) -> list[Holding]:
        made = list(starmap(_holding, self.rows))
        _add_linked([(each.station, each.kind, each.answers) for each in made], self.linked)
        for each in made if self.replacements else ():
            each.replaced_by = self.replacements.get(each.pk, "")
        return made


def holdings(records: QuerySet[Assignment]) -> Iterator[Holding]:
    """By number, and each number's holders from first to last. A few queries serve thousands."""
    for stored in _stored(records):
        yield from stored.holdings()


def holdings_of(numbers: Sequence[str]) -> dict[str, list[Holding]]:
    found = defaultdict(list)
    for holding in holdings(Assignment.objects.filter(number__in=numbers)):
        found[holding.number].append(holding)
    return found


def _stored(records: QuerySet[Assignment]) -> Iterator[_Stored]:
    rows = (
        records.order_by("number", *_OLDEST_FIRST)
        .values_list(*_OWN, _FIRST_MEMBER, *_DOCUMENTS, "station__disclosed")
        .iterator(_CHUNK)
    )
    for chunk in chunked(rows, _CHUNK):
        replaced = {row[0]: row[1] for row in chunk if row[_REASON] == _REPLACED}
        yield _Stored(chunk, _linked_numbers([row[1] for row in chunk]), _replacements(replaced))


def _holding(*row: Any) -> Holding:
    *own, particulars, contacts, disclosed = row
    answers = from_json(particulars) | from_json(contacts)
    answers["disclosed"] = disclosed
    return Holding(*own, answers)  # type: ignore[call-arg]


def _replacements(replaced: dict[int, int]) -> dict[int, str]:
    """Takes the station of each record that was replaced, and gives that record's next number."""
    records = Assignment.objects.filter(station__in=replaced.values())
    rows = records.order_by("station", *_OLDEST_FIRST).values_list("station", "pk", "number")
    return {old[1]: new[2] for old, new in pairwise(rows) if replaced.get(old[1]) == new[0]}
