"""The answers that name other stations. They are kept as links, so they survive a renumbering."""

from collections.abc import Iterator
from dataclasses import dataclass

from identities.formats.mmsi import Kind
from identities.models import Answers, Assignment, Link, LinkRole, Station


@dataclass(frozen=True)
class LinkField:
    role: LinkRole
    asked_of: tuple[Kind, ...]
    names: Kind
    many: bool = False

    @property
    def ends(self) -> tuple[str, str]:
        """The link's columns for the station that answers and for the one that it names."""
        return ("station", "ship") if self.names == Kind.SHIP else ("ship", "station")


LINK_FIELDS = {
    "parent_mmsi": LinkField(LinkRole.PARENT, (Kind.CRAFT, Kind.HANDHELD), Kind.SHIP),
    "contact_vessel_mmsi": LinkField(LinkRole.CONTACT, (Kind.SHIP_GROUP,), Kind.SHIP),
    "members": LinkField(LinkRole.MEMBER, (Kind.SHIP_GROUP,), Kind.SHIP, many=True),
    "group_mmsi": LinkField(LinkRole.MEMBER, (Kind.SHIP,), Kind.SHIP_GROUP, many=True),
}


def answers_of(record: Assignment) -> Answers:
    """Every answer of a record."""
    answers = record.stored_answers
    for name, field in LINK_FIELDS.items():
        if record.station.kind in field.asked_of:
            own, other = field.ends
            links = Link.objects.filter(role=field.role, **{own: record.station})
            if numbers := [linked.number for linked in _latest_records(links.values(other))]:
                answers[name] = with_unlinked(field, numbers, answers.get(name))
    return answers


def with_unlinked(field: LinkField, linked: list[str], kept: object) -> object:
    """A link's answer, with whatever an import kept of it and could not link."""
    if isinstance(kept, str):
        return kept
    return sorted({*linked, *(kept if isinstance(kept, list) else ())}) if field.many else linked[0]


def numbers_named(answers: Answers) -> Iterator[tuple[str, str]]:
    """Each (answer's name, number) by which the answers name another station."""
    for name, field in LINK_FIELDS.items():
        if value := answers.get(name):
            yield from ((name, number) for number in (value if field.many else [value]))


def ships_of(station: Station, *roles: LinkRole) -> list[Assignment]:
    """A craft's parent, or a group's ships."""
    return _latest_records(station.ship_links.filter(role__in=roles).values("ship"))


def dependants_of(ship: Station, *roles: LinkRole) -> list[Assignment]:
    """A ship's craft and handhelds, or its groups. Cancelled craft are among them."""
    return _latest_records(ship.dependant_links.filter(role__in=roles).values("station"))


def _latest_records(station_ids: object) -> list[Assignment]:
    latest: dict[int, Assignment] = {}
    for record in Assignment.objects.whole().filter(station__in=station_ids).newest_first():
        latest.setdefault(record.station_id, record)
    return sorted(latest.values(), key=lambda record: record.number)
