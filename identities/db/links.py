"""Reading the links between stations, as records or as answers."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Q, QuerySet

from identities.db.queries import records_of_stations
from identities.fields.links import LINK_FIELDS, LinkField
from identities.models import Answers, Assignment, Link, LinkRole, Station
from registry.db._compiled import compiled
from registry.db.sql import one_of

_LinkedNumbers = dict[tuple[int, str, str], list[str]]
"""The numbers at the far end of a station's links, by its id, their role and its own end."""


def answers_of(record: Assignment) -> Answers:
    """Every answer of a record."""
    answers = record.stored_answers
    add_links([(record.station_id, record.station.kind, answers)])
    return answers


def links_of(station: Station) -> Answers:
    """Only the links that stand, without those that an import could not make."""
    answers: Answers = {}
    add_links([(station.pk, station.kind, answers)])
    return answers


def add_links(stations: Sequence[tuple[int, str, Answers]]) -> None:
    """Completes the answers of many stations, each given with its id and kind, in two queries."""
    _add_linked(stations, _linked_numbers([station for station, _kind, _answers in stations]))


def _linked_numbers(ids: list[int]) -> _LinkedNumbers:
    if not (links := _links_touching(ids)):
        return {}
    touching = Link.objects.filter(Q(station__in=one_of(ids)) | Q(ship__in=one_of(ids)))
    ends = Assignment.objects.filter(
        Q(station__in=touching.values("station")) | Q(station__in=touching.values("ship"))
    )
    latest = dict(ends.newest_first().reverse().values_list("station", "number"))
    named: _LinkedNumbers = defaultdict(list)
    for station, role, ship in links:
        if station in latest and ship in latest:  # or it was unlinked between the two queries
            named[station, role, "station"].append(latest[ship])
            named[ship, role, "ship"].append(latest[station])
    return named


def _add_linked(stations: Sequence[tuple[int, str, Answers]], named: _LinkedNumbers) -> None:
    if not named:
        return
    for name, field in LINK_FIELDS.items():
        own = field.ends[0]
        for station, kind, answers in stations:
            if kind in field.asked_of and (numbers := named.get((station, field.role, own))):
                answers[name] = _with_unlinked(field, numbers, answers.get(name))


@compiled
def _links_touching(ids: list[int]) -> QuerySet[Link, tuple[int, str, int]]:
    touching = Link.objects.filter(Q(station__in=ids) | Q(ship__in=ids))
    return touching.values_list("station", "role", "ship")


def _with_unlinked(field: LinkField, linked: list[str], kept: object) -> object:
    """A link's answer, with whatever an import kept of it and could not link."""
    if isinstance(kept, str):
        return kept
    return sorted({*linked, *(kept if isinstance(kept, list) else ())}) if field.many else linked[0]


def ships_of(station: Station, *roles: LinkRole) -> list[Assignment]:
    """A craft's parent, or a group's ships."""
    links = _links_touching([station.pk])
    return _latest_records(
        [ship for own, role, ship in links if own == station.pk and role in roles]
    )


def dependants_of(ship: Station, *roles: LinkRole) -> list[Assignment]:
    """A ship's craft and handhelds, or its groups. Cancelled craft are among them."""
    links = _links_touching([ship.pk])
    return _latest_records(
        [other for other, role, own in links if own == ship.pk and role in roles]
    )


def _latest_records(stations: list[int]) -> list[Assignment]:
    latest: dict[int, Assignment] = {}
    for record in records_of_stations(stations):
        latest.setdefault(record.station_id, record)
    return sorted(latest.values(), key=lambda record: record.number)
