"""What every change to a record has in common."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.utils.translation import gettext as _

from identities.db.lock import register_locked
from identities.itu.ledger import mark_stale
from identities.models import Answers, Assignment, Event, EventCode
from identities.search.listing import _list_new, relist
from registry.accounts.models import User
from registry.db.sql import Columns
from registry.errors import Refused

_EVENTS = Columns(Event, "e")


@dataclass(frozen=True)
class Cause:
    """Who made a change, on which application, and what they noted."""

    actor: User | None = None
    reference: str = ""
    note: str = ""


@contextmanager
def changing(stale: Assignment, *, must_be_active: bool = True) -> Iterator[Assignment]:
    """Locks the register and gives the record as it now is."""
    with register_locked():
        record = Assignment.objects.whole().get(pk=stale.pk)
        if must_be_active and not record.is_active:
            raise Refused(_("%(number)s has been cancelled.") % {"number": record.number})
        if record.holder_id != stale.holder_id:
            raise Refused(_("%(number)s has passed to another owner.") % {"number": record.number})
        record.holder.station = record.station
        yield record


def differences(before: Answers, after: Answers) -> Answers:
    return {
        name: [before.get(name), after.get(name)]
        for name in {**before, **after}
        if before.get(name) != after.get(name)
    }


def log(record: Assignment, code: EventCode, cause: Cause, changes: Answers | None = None) -> None:
    _write_event(record, code, cause, changes)
    relist(record.station_id)


def _log_new(record: Assignment, code: EventCode, cause: Cause) -> None:
    """The first event of a new station."""
    _write_event(record, code, cause, differences({}, record.stored_answers))
    _list_new(record)


def _write_event(
    record: Assignment, code: EventCode, cause: Cause, changes: Answers | None
) -> None:
    _EVENTS.insert(
        station=record.station,
        holder=record.holder,
        number=record.number,
        code=code,
        actor=cause.actor,
        reference=cause.reference,
        note=cause.note,
        changes=changes or {},
    )
    mark_stale([record.number])


def log_neighbours(neighbours: Iterable[Assignment], cause: Cause) -> None:
    """A linked record reads differently now. Its holder is not shown the other's application."""
    for record in set(neighbours):
        if record.is_active:
            log(record, EventCode.LINKS_CHANGED, Cause(cause.actor))


def note_event(stale: Assignment, code: EventCode, cause: Cause) -> None:
    """Adds to the history something that concerns a record and changes none of its answers."""
    with changing(stale, must_be_active=False) as record:
        log(record, code, cause)
