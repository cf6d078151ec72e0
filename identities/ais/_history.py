"""The register as it stood at each time, for some numbers."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from django.utils import timezone

from identities.db.queries import _records_of_numbers
from identities.formats._ais.sameness import FIELDS
from identities.models import Answers, Assignment, Event, EventCode
from registry.db.sql import one_of

_FIRST_ENTRIES = (EventCode.IMPORTED, EventCode.ASSIGNED, EventCode.REGISTERED)


class Period(NamedTuple):
    start: float
    record: Assignment | None = None
    """The one that had the number, or had last had it."""
    is_active: bool = False
    values: dict[str, str] = {}


_NEVER_ASSIGNED = Period(-math.inf)


def period_at(periods: Sequence[Period], moment: float) -> Period:
    return periods[bisect_right(periods, moment, key=lambda period: period.start) - 1]


def periods_of(numbers: Sequence[str], now: float) -> dict[str, list[Period]]:
    """For each number, in order. The last began by `now`, and is the register as it is."""
    records: dict[str, list[Assignment]] = defaultdict(list)
    for record in reversed(_records_of_numbers(numbers)):
        records[record.number].append(record)
    stations = [record.station_id for own in records.values() for record in own]
    events: dict[int, list[Event]] = defaultdict(list)
    later = Event.objects.filter(station__in=one_of(stations)).exclude(code__in=_FIRST_ENTRIES)
    for event in later.defer("note").order_by("pk") if stations else ():
        events[event.station_id].append(event)
    return {
        number: _in_order([p for r in records[number] for p in _of(r, events[r.station_id])], now)
        for number in numbers
    }


def values_of(record: Assignment) -> dict[str, str]:
    return _among(record.station.particulars)


def _among(answers: Answers) -> dict[str, str]:
    return {field: str(answers[field]) for field in FIELDS if answers.get(field)}


def _of(record: Assignment, events: list[Event]) -> Iterator[Period]:
    start = _midnight(record.assigned_on) if record.assigned_on else -math.inf
    end = _cancellation(record, events)
    values, versions = values_of(record), []
    for event in reversed(events):
        before = {field: event.changes[field][0] for field in FIELDS if field in event.changes}
        if before and start < event.at.timestamp() < end:
            versions.append(Period(event.at.timestamp(), record, True, values))
        if before and start < event.at.timestamp():
            values = _among(values | before)
    versions.append(Period(start, record, True, values))
    yield from reversed(versions)
    if not record.is_active:
        yield Period(end, record, False, versions[0].values)


def _cancellation(record: Assignment, events: list[Event]) -> float:
    """Its very time if the history has that, and otherwise the end of its day."""
    if record.cancelled_on is None:
        return math.inf
    for event in reversed(events):
        is_own = event.code == EventCode.CANCELLED and event.number == record.number
        if is_own and timezone.localdate(event.at) == record.cancelled_on:
            return event.at.timestamp()
    return _midnight(min(record.cancelled_on, date.max - timedelta(2)) + timedelta(1))


def _in_order(periods: list[Period], now: float) -> list[Period]:
    """A record with no date of assignment begins where the one before it ended."""
    ordered = [_NEVER_ASSIGNED]
    for period in periods:
        ordered.append(period._replace(start=min(max(period.start, ordered[-1].start), now)))
    return ordered


def _midnight(day: date) -> float:
    return timezone.make_aware(datetime.combine(day, time.min)).timestamp()
