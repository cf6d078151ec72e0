"""Every table's rows for some of an import's new records. Nothing here queries the database."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from operator import itemgetter
from typing import Any, NamedTuple

from django.db.models import Model

from identities.fields import contacts_in, particulars_in
from identities.fields.validation import check_types
from identities.formats.mmsi import Kind
from identities.formats.series import Block
from identities.imports.entries import Entry
from identities.imports.stage import Row
from identities.itu.lines import _line
from identities.itu.lists import list_of
from identities.models import (
    Answers,
    Applicant,
    Assignment,
    CancelReason,
    Contact,
    Event,
    EventCode,
    Flag,
    Holder,
    LapsedNumber,
    ParsedAnswers,
    SearchKey,
    Station,
    Vessel,
)
from identities.numbering.blocks import block_holding
from identities.register.history import Cause
from identities.search._dictionary import entries_of
from identities.search.index import _names_in, keys_of
from identities.search.listing import Listed, listed
from registry.db import bulk

# Each table follows those that it points to.
COLUMNS: dict[type[Model], list[str]] = {
    model: names.split()
    for model, names in {
        Station: "id kind disclosed particulars flags",
        Vessel: f"station {' '.join(Vessel.ANSWERS)}",
        Applicant: f"id {' '.join(Applicant.ANSWERS)}",
        Contact: f"id applicant {' '.join(Contact.DETAILS)}",
        Holder: "id station contacts language started_at ended_at unconfirmed "
        "applicant emergency_contact alternate_contact",
        Assignment: "id number station holder assigned_on cancelled_on cancel_reason",
        Event: "id station holder number code at actor reference changes note",
        SearchKey: "station field key",
        LapsedNumber: "number series cancelled_on withdrawn_on",
    }.items()
}


@dataclass(frozen=True)
class Plan:
    """What is the same for every row of an import."""

    cause: Cause
    now: datetime
    today: date
    last_ids: Mapping[type[Model], int]
    """What a row makes takes its id from these and the row's place, so a link can name it ahead."""
    earlier_numbers: int
    """How many there are. They take the lowest ids, so that they are not their stations' last."""
    inherited_flags: Mapping[int, Mapping[str, str]]
    """From a station's earlier numbers, by the place of its last."""
    words_lines: bool


class Prepared(NamedTuple):
    tables: dict[type[Model], bulk.Prepared]
    name_entries: list[tuple[str, str]]
    list_entries: list[tuple[int, Listed]]
    itu_lines: list[tuple[int, int, str]]
    in_use: Counter[Block]


class NewRows:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._last = plan, plan.last_ids
        self._rows: dict[type[Model], list[tuple[Any, ...]]] = {model: [] for model in COLUMNS}
        self._names: list[str] = []
        self._listed: list[tuple[int, Listed]] = []
        self._lines: list[tuple[int, int, str]] = []
        self._in_use: Counter[Block] = Counter()

    def prepared(self) -> Prepared:
        # In the order of their indexes, which then take them in half the time.
        self._rows[SearchKey].sort(key=itemgetter(1, 2))
        names = sorted(entries_of(self._names))
        tables = {m: bulk.prepare_rows(m, COLUMNS[m], rows) for m, rows in self._rows.items()}
        return Prepared(tables, names, self._listed, self._lines, self._in_use)

    def add_record(self, row: Row) -> None:
        entry, verdict = row.entry, row.verdict
        station, holder = self._last[Station] + row.place, self._last[Holder] + row.place
        flags = entry.flags | verdict.flags | dict.fromkeys(verdict.unlinked, Flag.UNLINKED.value)
        flags |= self._plan.inherited_flags.get(row.place, {})
        check_types(entry.answers, flags)
        particulars = particulars_in(entry.answers, entry.flags) | verdict.unlinked
        disclosed = ParsedAnswers(entry.answers).disclosed is not False
        contacts = contacts_in(entry.answers)
        answers = {**particulars, **contacts, "disclosed": disclosed}
        self._rows[Station].append((station, entry.kind, disclosed, particulars, flags))
        if entry.kind == Kind.SHIP:
            self._rows[Vessel].append((station, *Vessel.details_in(particulars, flags).values()))
        self._add_holder(row, station, contacts, is_ended=False)
        self._rows[SearchKey] += [(station, field, key) for field, key in keys_of(answers)]
        self._names += _names_in(answers)
        serial = self._plan.earlier_numbers + row.place
        self._add_assignment(row, serial, station, holder, answers)
        life = (entry.assigned_on, self._end_of(entry))
        shown = listed(entry.number, *life, entry.kind, answers, flags)
        self._listed.append((self._last[Assignment] + serial, shown))
        if self._plan.words_lines and entry.is_active and disclosed:
            self._add_line(row, station, answers, flags)

    def add_earlier_number(self, row: Row, serial: int, latest: Row) -> None:
        """Of a station's numbers that ended on one day, the highest `serial` counts as its last."""
        station, holder = self._last[Station] + latest.place, self._last[Holder] + latest.place
        contacts = contacts_in(row.entry.answers)
        if contacts != contacts_in(latest.entry.answers):
            holder = self._last[Holder] + row.place
            check_types(contacts, row.entry.flags)
            self._add_holder(row, station, contacts, is_ended=True)
        self._add_assignment(row, serial, station, holder, {})

    def _add_holder(self, row: Row, station: int, contacts: Answers, *, is_ended: bool) -> None:
        """With an applicant of its own, since a name alone does not show that two are one."""
        flags, applicant = row.entry.flags, self._last[Applicant] + row.place
        self._rows[Applicant].append((applicant, *Applicant.details_in(contacts, flags).values()))
        people: dict[tuple[Any, ...], int] = {}
        named: list[int | None] = []
        for at, role in enumerate(Contact.ROLES):
            details = () if is_ended else tuple(Contact.details_in(role, contacts, flags).values())
            pk = self._last[Contact] + row.place * len(Contact.ROLES) + at
            named.append(people.setdefault(details, pk) if details else None)
        self._rows[Contact] += [(pk, applicant, *details) for details, pk in people.items()]
        now = self._plan.now
        tenure = (contacts, "", now, now if is_ended else None, False)
        self._rows[Holder].append(
            (self._last[Holder] + row.place, station, *tenure, applicant, *named)
        )

    def _add_assignment(
        self, row: Row, serial: int, station: int, holder: int, answers: Answers
    ) -> None:
        entry, cause = row.entry, self._plan.cause
        number, ended = entry.number, self._end_of(entry)
        reason = (entry.cancel_reason or CancelReason.OTHER.value) if ended else ""
        life = (entry.assigned_on, ended, reason)
        self._rows[Assignment].append(
            (self._last[Assignment] + serial, number, station, holder, *life)
        )
        changes = {name: [None, value] for name, value in answers.items()}
        note = "\n".join([f"{cause.note}:{row.line}", *entry.remarks])
        by = cause.actor.pk if cause.actor else None
        event = (EventCode.IMPORTED.value, self._plan.now, by, "", changes, note)
        self._rows[Event].append((self._last[Event] + serial, station, holder, number, *event))
        if block := block_holding(number):
            self._in_use[block] += entry.is_active
            if ended and not row.verdict.number_has_past:
                self._rows[LapsedNumber].append((number, block.series.value, ended, ended))

    def _add_line(self, row: Row, station: int, answers: Answers, flags: Answers) -> None:
        if itu_list := list_of(row.entry.number):
            line = _line(itu_list, row.entry.number, station, dict(answers), flags)
            if not line.missing_field:
                self._lines.append((row.place, station, line.text))

    def _end_of(self, entry: Entry) -> date | None:
        return None if entry.is_active else entry.cancelled_on or self._plan.today
