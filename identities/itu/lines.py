"""What the register would send now."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.db.models import QuerySet
from pydantic_core import from_json

from identities.formats.mmsi import Kind
from identities.itu.chunks import CHUNK
from identities.itu.columns import Loss, Why
from identities.itu.lists import LIST_V, SEPARATOR, ItuList
from identities.models import Answers, Assignment, EventCode, Link, LinkRole, ParsedAnswers
from registry.db.sql import as_text, one_of
from registry.profiles import profile

_AS_TEXT = [as_text(n) for n in ("station__particulars", "holder__contacts", "station__flags")]


class Line(NamedTuple):
    text: str
    station_id: int
    losses: list[Loss]
    missing_field: str
    """If there is one, the record cannot be notified."""


class _Stored(NamedTuple):
    """Some records as the database gave them. Another process can make lines of them."""

    rows: list[tuple[Any, ...]]
    carried: dict[int, dict[str, list[str]]]

    def lines(self, itu_list: ItuList) -> dict[str, Line]:
        lines = {}
        for number, station_id, particulars, contacts, flags in self.rows:
            answers = from_json(particulars)
            answers |= from_json(contacts)
            flagged = from_json(flags) if flags != "{}" else {}
            carried = self.carried.get(station_id)
            lines[number] = _line(itu_list, number, station_id, answers, flagged, carried)
        return lines


def notifiable() -> QuerySet[Assignment]:
    return Assignment.objects.active().filter(station__disclosed=True)


def current_lines(itu_list: ItuList, numbers: Sequence[str]) -> dict[str, Line]:
    """For those of the numbers that are active and disclosed."""
    return _read(itu_list, notifiable().filter(number__in=one_of(numbers))).lines(itu_list)


def every_line(itu_list: ItuList) -> Iterator[dict[str, Line]]:
    """The whole list in order of number, a chunk at a time."""
    return (stored.lines(itu_list) for stored in _whole_list(itu_list))


def _whole_list(itu_list: ItuList) -> Iterator[_Stored]:
    first, last = itu_list.numbers
    rest = notifiable().filter(number__lte=last).order_by("number")
    start = {"number__gte": first}
    while (stored := _read(itu_list, rest.filter(**start)[:CHUNK])).rows:
        start = {"number__gt": stored.rows[-1][0]}
        yield stored


def parting_line(itu_list: ItuList, number: str, station_id: int | None = None) -> str:
    """For the suppression of an imported record of which no line was ever sent."""
    records = Assignment.objects.whole().filter(number=number).newest_first()
    last = records.filter(station=station_id).first() or records[0]
    if last.station.disclosed:
        return _read(itu_list, Assignment.objects.filter(pk=last.pk)).lines(itu_list)[number].text
    # ITU needs a name. The one that was imported is the one that it may hold already.
    first = last.station.events.filter(
        code__in=(EventCode.IMPORTED, EventCode.ASSIGNED), number=number
    ).first()
    known = {name: after for name, (_before, after) in first.changes.items()} if first else {}
    then = ParsedAnswers(known)
    answers = {"mmsi": number, "administration": profile().itu_symbol}
    answers["name"] = (then.disclosed and then.name) or ""
    return SEPARATOR.join(itu_list.cells(answers, []))


def _read(itu_list: ItuList, records: QuerySet[Assignment]) -> _Stored:
    rows = list(records.values_list("number", "station_id", *_AS_TEXT))
    return _Stored(rows, _carried_by([row[1] for row in rows]) if itu_list is LIST_V else {})


def _line(
    itu_list: ItuList,
    number: str,
    station_id: int,
    answers: Answers,
    flags: Answers,
    carried: Answers | None = None,
) -> Line:
    """It changes `answers`."""
    losses = leave_out_flagged(itu_list, answers, flags) if flags else []
    answers["mmsi"], answers["administration"] = number, profile().itu_symbol
    if carried:
        answers |= carried
    cells = itu_list.cells(answers, losses)
    return Line(SEPARATOR.join(cells), station_id, losses, itu_list.missing_field(cells))


def leave_out_flagged(itu_list: ItuList, answers: Answers, flags: Answers) -> list[Loss]:
    flagged = {name: answers.pop(name) for name in flags if name in answers}
    if not flagged:
        return []
    return [
        Loss(column.number, Why.FLAGGED, str(flagged[name]))
        for column in itu_list.columns
        for name in column.answers
        if name in flagged
    ]


def _carried_by(ship_ids: list[int]) -> dict[int, dict[str, list[str]]]:
    names = {Kind.CRAFT.value: "craft"}
    if profile().link_handhelds:
        names[Kind.HANDHELD.value] = "handhelds"
    links = Link.objects.filter(
        ship__in=one_of(ship_ids),
        role=LinkRole.PARENT,
        station__kind__in=names,
        station__disclosed=True,
        station__assignments__cancelled_on=None,
    ).values_list("station__assignments__number", "station__kind", "ship_id")
    carried: dict[int, dict[str, list[str]]] = defaultdict(dict)
    for number, kind, ship_id in sorted(links):
        carried[ship_id].setdefault(names[kind], []).append(number)
    return carried
