"""Keeps each record's entry in the staff's list in step with the record."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime
from functools import cache, partial
from typing import Any

from django.utils import timezone
from more_itertools import chunked
from pydantic_core import from_json

from identities.db.lock import register_locked
from identities.fields import PHONE_FIELDS
from identities.formats._phone_lists import phones_in
from identities.formats.text import fold
from identities.models import Answers, Assignment, Cohort, ListEntry, ParsedAnswers
from identities.models.answers import column_values
from identities.models.listing import NO_NAME, NOT_YET, SORT_KEY_LENGTH, UNKNOWN_DAY, UNKNOWN_SIZE
from registry.db import bulk
from registry.db.sql import _aware, execute, fetch, marks
from registry.profiles import profile

_CHUNK = 5000
_AT_ONCE = 200
_VALUES = (*ListEntry.SORT_KEYS, "cancelled_on")
_CLASSES = ("general_class", "individual_class")
_SOURCE = (
    "SELECT a.id, a.number, a.assigned_on, a.cancelled_on, s.kind, s.particulars, s.flags, "
    "h.contacts, h.confirmed_at, h.unconfirmed, h.unreachable_at"
    "{more} FROM identities_assignment a JOIN identities_station s ON s.id = a.station_id "
    "JOIN identities_holder h ON h.id = a.holder_id"
)
_SOURCE_WIDTH = 11
_HELD = ", ".join([*(f"c.{each}" for each in Cohort.TRAITS), *(f"e.{each}" for each in _VALUES)])
_WITH_ENTRY = (
    f"{_SOURCE.format(more=f', {_HELD}')} LEFT JOIN identities_listentry e ON e.record_id = a.id "
    "LEFT JOIN identities_cohort c ON c.id = e.cohort_id"
)
_TRAITS = ", ".join(Cohort.TRAITS)
_RESIZE = (
    f"INSERT INTO identities_cohort ({_TRAITS}, size) VALUES ({marks(Cohort.TRAITS)}, %s) "
    f"ON CONFLICT ({_TRAITS}) DO UPDATE SET size = identities_cohort.size + excluded.size "
    "RETURNING id"
)
_ENTER = (
    f"INSERT INTO identities_listentry (record_id, cohort_id, {', '.join(_VALUES)}) "
    f"VALUES (%s, %s, {marks(_VALUES)})"
)


Listed = tuple[tuple[Any, ...], tuple[Any, ...]]
"""A record's cohort's traits, and its own values."""


def relist(station_id: int) -> None:
    """For each number that the station has or had. Callers hold the register's lock."""
    for record, wanted, held in _compared("a.station_id = %s", station_id):
        if wanted == held:
            continue
        if held:
            _resize(held[0], -1)
            execute("DELETE FROM identities_listentry WHERE record_id = %s", [record])
        _enter(record, *wanted)


def _list_new(record: Assignment) -> None:
    """As `relist`, for a new station, whose rows need not be read back."""
    station = record.station
    entry = listed(
        record.number,
        record.assigned_on,
        record.cancelled_on,
        station.kind,
        record.stored_answers,
        station.flags,
        record.holder.confirmed_at,
    )
    _enter(record.pk, *entry)


def _enter(record: int, traits: Sequence[Any], values: Sequence[Any]) -> None:
    stored = [str(each) if isinstance(each, date) else each for each in values]
    execute(_ENTER, [record, _resize(traits, +1), *stored])


class NewEntries:
    """Enters records in bulk. The cohorts have their new sizes after `finish`."""

    def __init__(self, entries: Any = ListEntry) -> None:
        self._entries = entries
        self._cohort_of = cache(partial(_resize, by=0))
        self._sizes: Counter[tuple[Any, ...]] = Counter()

    def add(self, records: Sequence[tuple[int, Listed]]) -> None:
        self._sizes.update(traits for _record, (traits, _values) in records)
        rows = [(record, self._cohort_of(traits), *values) for record, (traits, values) in records]
        bulk.insert_rows(self._entries, ("record", "cohort", *_VALUES), rows)

    def add_stored(self, after: int, last: int) -> None:
        """For the records whose ids are in that span."""
        source = f"{_SOURCE.format(more='')} WHERE a.id > %s AND a.id <= %s ORDER BY a.id"
        while rows := fetch(f"{source} LIMIT {_CHUNK}", [after, last]):
            after = rows[-1][0]
            self.add([(record, _of_row(*row)) for record, *row in rows])

    def finish(self) -> None:
        for traits, size in self._sizes.items():
            _resize(traits, size)


def list_new_records(after: int, entries: Any = ListEntry) -> None:
    """For those that were written in bulk, whose ids follow `after`."""
    new = NewEntries(entries)
    new.add_stored(after, bulk.last_id(Assignment))
    new.finish()


def wrongly_listed() -> Iterator[tuple[int, str]]:
    """The records whose entries are missing or out of step, each with its number."""
    after = 0
    while rows := list(_compared(f"a.id > %s ORDER BY a.id LIMIT {_CHUNK}", after)):
        after = rows[-1][0]
        yield from ((record, wanted[1][0]) for record, wanted, held in rows if wanted != held)


def relist_all() -> int:
    """For after a change of the profile. Returns how many entries were out of step."""
    count = 0
    for some in chunked(wrongly_listed(), _AT_ONCE):
        records = Assignment.objects.filter(pk__in=[record for record, _number in some])
        with register_locked():
            for station in set(records.values_list("station", flat=True)):
                relist(station)
        count += len(some)
    with register_locked():
        execute(
            "UPDATE identities_cohort SET size = "
            "(SELECT count(*) FROM identities_listentry WHERE cohort_id = identities_cohort.id)"
        )
    return count


def has_telephone(answers: Answers) -> bool:
    """Whether the rescue card has anyone to call. A value kept as typed may hold a number."""
    region = profile().telephone_region
    return any(phones_in(answers[name], region) for name in PHONE_FIELDS if name in answers)


def is_unreachable(unreachable_at: datetime | None, answers: Answers) -> bool:
    """There is no one to call, or there was no address at which to ask for a confirmation."""
    return unreachable_at is not None or not has_telephone(answers)


def _sort_key(name: str | None) -> str:
    return fold(name or "")[:SORT_KEY_LENGTH] or NO_NAME


def _compared(condition: str, value: int) -> Iterator[tuple[int, Listed, Listed | None]]:
    for row in fetch(f"{_WITH_ENTRY} WHERE {condition}", [value]):
        held, width = row[_SOURCE_WIDTH:], len(Cohort.TRAITS)
        stored = (held[:width], held[width:]) if held[0] else None
        yield row[0], _of_row(*row[1:_SOURCE_WIDTH]), stored


def _of_row(
    number: str,
    assigned_on: date | None,
    cancelled_on: date | None,
    kind: str,
    particulars: str,
    flags: str,
    contacts: str,
    *tenure: Any,
) -> Listed:
    answers = from_json(particulars) | from_json(contacts)
    return listed(number, assigned_on, cancelled_on, kind, answers, from_json(flags), *tenure)


def listed(
    number: str,
    assigned_on: date | None,
    cancelled_on: date | None,
    kind: str,
    answers: Answers,
    flags: Mapping[str, str],
    confirmed_at: datetime | None = None,
    unconfirmed: bool = False,
    unreachable_at: datetime | None = None,
) -> Listed:
    classes = (code or "" for code in column_values(_CLASSES, answers, flags))
    parsed = ParsedAnswers(answers)
    unreachable = is_unreachable(unreachable_at, answers)
    states = (bool(flags), unconfirmed, unreachable, not unreachable or has_telephone(answers))
    sizes = column_values(("length_m", "gross_tonnage"), answers, flags)
    values = (
        number,
        _sort_key(parsed.name),
        _sort_key(parsed.applicant_name),
        *(UNKNOWN_SIZE if size is None else size for size in sizes),
        assigned_on or UNKNOWN_DAY,
        _day_of(confirmed_at) if confirmed_at else UNKNOWN_DAY,
        cancelled_on or NOT_YET,
    )
    return (kind, cancelled_on is None, *classes, _province(parsed), *states), values


def _province(answers: ParsedAnswers) -> str:
    """Not by its flag, which an ended tenure has lost."""
    province = answers.applicant_province or ""
    known = profile().provinces
    return province[:60] if province in known or not known else ""


def _day_of(moment: datetime) -> date:
    """SQLite's driver leaves out the time zone."""
    return timezone.localdate(_aware(moment))


def _resize(traits: Sequence[Any], by: int) -> int:
    [(cohort,)] = fetch(_RESIZE, [*traits, by])
    return int(cohort)
