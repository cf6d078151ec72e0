"""What an officer does about something heard on AIS. A second click does nothing more."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from applications.services.emails import addresses_of, tell_holder
from applications.services.records import _check_not_own
from identities import register
from identities.ais._settling import close_settled
from identities.db.lock import register_locked
from identities.models import AisFinding, Assignment, EventCode
from identities.models import AisFindingKind as Kind
from identities.models import AisFindingState as State
from identities.models.ais import DIFFERING, IN_USE
from identities.numbering import allocator, withholding
from identities.numbering.blocks import block_holding
from identities.register import Cause
from registry.accounts.acts import note_act
from registry.accounts.models import ActCode, User
from registry.errors import Refused


def record_to_tell(finding: AisFinding) -> Assignment | None:
    """That of the station which seems to be sending, if there is one."""
    pointed = finding.points_to
    return pointed if pointed and pointed.is_active else finding.record


def can_be_withheld(finding: AisFinding) -> bool:
    return finding.kind in (Kind.UNASSIGNED, Kind.CANCELLED) and bool(block_holding(finding.number))


def tell_owner(stale: AisFinding, officer: User) -> list[str]:
    """Returns the addresses. With none, it records that the officer has told them another way."""
    with _acting(stale, officer) as finding:
        record = record_to_tell(finding)
        if record is None:
            raise Refused(_("No record is known to belong to this station."))
        if finding.state != State.TOLD:
            _mark(finding, State.TOLD, officer)
            register.note_event(record, EventCode.AIS_TOLD, Cause(officer))
            tell_holder(record, "ais_finding", **_for_mail(finding, record))
        return addresses_of(record.holder)


def withhold_number(stale: AisFinding, officer: User, reason: str) -> None:
    with _acting(stale, officer, State.WITHHELD) as finding:
        if finding.state == State.WITHHELD:
            return
        if not can_be_withheld(finding):
            raise Refused(
                _("This is not a number that could be issued, so it needs no withholding.")
            )
        if withholding.withhold([finding.number], finding.number, reason, officer).in_use:
            raise Refused(_("%(number)s is in use.") % {"number": finding.number})
        _mark(finding, State.WITHHELD, officer, reason)


def dismiss(findings: Iterable[AisFinding], officer: User, note: str = "") -> None:
    """All or none. Each stays off the list until something else is heard on its number."""
    with register_locked():
        for finding in AisFinding.objects.filter(pk__in=[each.pk for each in findings]):
            if finding.is_unresolved:
                _check_not_theirs(finding, officer)
                _mark(finding, State.DISMISSED, officer, note)
                note_act(ActCode.AIS_DISMISSED, officer, finding.number, {"reason": ["", note]})
                allocator.come_back_to([finding.number] if finding.kind in IN_USE else [])


def reopen(stale: AisFinding) -> None:
    """Takes back a dismissal."""
    with register_locked():
        dismissed = AisFinding.objects.filter(pk=stale.pk, state=State.DISMISSED)
        dismissed.update(state=State.OPEN, handled_by=None, handled_at=None, note="")


@contextmanager
def _acting(stale: AisFinding, officer: User, done: State | None = None) -> Iterator[AisFinding]:
    close_settled(AisFinding.objects.standing().filter(pk=stale.pk))
    with register_locked():
        finding = AisFinding.objects.get(pk=stale.pk)
        if not finding.is_unresolved and finding.state != done:
            raise Refused(_("This finding has been dealt with since that page was shown."))
        _check_not_theirs(finding, officer)
        yield finding


def _check_not_theirs(finding: AisFinding, officer: User) -> None:
    for record in filter(None, (finding.record, finding.points_to)):
        _check_not_own(record, Cause(officer))


def _mark(finding: AisFinding, state: State, officer: User, note: str = "") -> None:
    finding.state, finding.note = state, note
    finding.handled_by, finding.handled_at = officer, timezone.now()
    finding.save()


def _for_mail(finding: AisFinding, record: Assignment) -> dict[str, Any]:
    """It says nothing of any record but the reader's."""
    is_own_number = record.pk == finding.record_id
    field = DIFFERING.get(finding.kind) if is_own_number else None
    return {
        "fault": finding.kind if is_own_number else "wrong_number",
        "heard_number": finding.number,
        "heard_at": finding.last_heard_at if finding.is_dated else None,
        "sent": finding.values_heard,
        "registered": record.station.particulars.get(field, "") if field else "",
    }
