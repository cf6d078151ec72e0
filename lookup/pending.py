"""Stations that are applied for and not yet approved. They may be at sea all the same."""

from collections.abc import Collection
from dataclasses import dataclass

from django.db.models import BooleanField, Q, QuerySet
from django.db.models.expressions import RawSQL

from applications.annexes import ANNEXES
from applications.models import OPEN, Action, Application
from identities.formats.mmsi import Kind
from identities.search.dialects import among
from identities.search.matches import Match
from identities.search.query import Query
from identities.search.ranking import SHORTEST_PART, typos_of
from identities.search.variants import numbers_fitting, one_slip_from

_MOST_FOUND = 20


@dataclass(frozen=True)
class PendingHit:
    application: Application
    match: Match


def pending() -> QuerySet[Application]:
    return Application.objects.filter(status__in=OPEN, action=Action.ASSIGN)


def pending_with(reference: str) -> Application | None:
    return pending().filter(reference=reference).first() if reference.isprintable() else None


def kind_of(application: Application) -> Kind:
    return ANNEXES[application.annex].kind_of(application.answers)


def search_pending(query: Query) -> list[PendingHit]:
    """By name, or by the number that a device already holds."""
    hits: dict[int, PendingHit] = {}
    for match, condition in _tries(query):
        for application in pending().filter(condition)[:_MOST_FOUND]:
            hits.setdefault(application.pk, PendingHit(application, match))
    return list(hits.values())[:_MOST_FOUND]


def _tries(query: Query) -> list[tuple[Match, Q]]:
    if query.pattern:
        return [(Match.PATTERN, _among("number", numbers_fitting(query.pattern)))]
    if query.number:
        return [
            (Match.NUMBER, Q(number=query.number)),
            (Match.GUESS_DIGIT, _among("number", one_slip_from(query.number))),
        ]
    if not query.names:
        return []
    tries = [(Match.NAME, Q(name_key__in=query.names))]
    if len(query.names[0]) >= SHORTEST_PART:
        tries.append((Match.NAME_PART, Q(name_key__contains=query.names[0])))
    return [*tries, (Match.NAME_TYPO, _among("name_key", typos_of(query.names)))]


def _among(column: str, values: Collection[str]) -> Q:
    return Q(RawSQL(*among(column, values), output_field=BooleanField()))
