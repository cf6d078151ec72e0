"""Rescuers' notes on a record, which every copy carries until the office has dealt with them."""

from django.db.models import QuerySet

from applications.models import Report
from identities import register
from identities.db.lock import register_locked
from identities.models import Assignment, EventCode
from registry.accounts.models import User
from registry.db._compiled import compiled


def open_notes() -> QuerySet[Report]:
    """The latest first."""
    return Report.objects.filter(closed_at=None).exclude(rescuer=None).order_by("-id")


@compiled
def open_reports() -> QuerySet[Report]:
    """Rescuers' notes, and the public's reports too."""
    return Report.objects.filter(closed_at=None)


def close_report(report: Report, officer: User, outcome: str) -> None:
    with register_locked():
        is_open_note = open_notes().filter(pk=report.pk).exists()
        report.close(officer, outcome)
        if is_open_note and report.record_id:
            note_on_record(report.record_id, EventCode.NOTE_CLOSED, officer)


def note_on_record(record_id: int, code: EventCode, actor: User) -> None:
    """Call it under the register's lock, since the record may have a new owner by now."""
    register.note_event(Assignment.objects.get(pk=record_id), code, register.Cause(actor))
