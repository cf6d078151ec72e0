from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from django.utils.translation import gettext as _

from applications.annexes import ANNEXES, takes_new_number
from applications.checks import changes, findings_for
from applications.checks.claims import _account_may_still_object
from applications.checks.findings import Finding
from applications.models import Action, Application, Basis, Channel, Note, NoteCode, Status
from applications.queries import craft_of, writer_of
from applications.services import rechecking, records, sales
from applications.services._customers import offer_to_owner
from applications.services._papers import papers_url
from applications.services._recovery import restore_access
from applications.services.consents import unmet_consents
from applications.services.contacts import flags_carried
from applications.services.emails import tell_applicant
from applications.workflow.states import check_can, check_may_decide, locked, move
from identities import register
from identities.db.known_links import with_hidden_links
from identities.db.lock import _without_savepoints
from identities.fields import CONTACT_FIELDS, FIELDS
from identities.models import (
    Answers,
    Applicant,
    Assignment,
    CancelReason,
    EventCode,
    ParsedAnswers,
    Vessel,
)
from identities.presentation._next_steps import next_steps
from identities.presentation.certificates import has_helm_card
from identities.register import Cause
from registry.accounts.models import User
from registry.errors import Refused

_IDENTIFYING = {"name", "applicant_name", "beacons", *Vessel.IDENTIFIERS}


@dataclass(frozen=True)
class Decision:
    """What an officer may have to settle in approving. Most approvals need none of it."""

    note: str = ""
    number: str = ""
    """A particular free number."""
    inmarsat: Literal["", "keep", "replace"] = ""
    """For a number with too few zeros."""
    conflicts: Literal["", "keep", "overwrite"] = ""
    """For answers that were changed after the application was filed."""
    disclose: bool = False
    """Declines a request that the number be undisclosed."""
    only_if_clean: bool = False
    seen: str = ""
    """The application's `answers_digest` when the officer read it."""


def approve(stale: Application, officer: User, decision: Decision | None = None) -> Application:
    """Changes the register in the same transaction. A repeat changes nothing."""
    return _approve_with_craft(stale, officer, decision or Decision())[0]


def _approve_with_craft(
    stale: Application, officer: User, decision: Decision
) -> tuple[Application, list[Application]]:
    with locked(stale) as application:
        check_may_decide(application, officer)
        if application.status != Status.APPROVED:
            _approve_locked(application, officer, decision)
        return application, craft_of(application)


def approve_clean(
    applications: Iterable[Application], officer: User
) -> tuple[list[Application], list[tuple[Application, str]]]:
    """Approves each that is still clean. Returns those, and the rest with the cause."""
    approved, left = [], []
    for application in applications:
        try:
            approved.append(approve(application, officer, Decision(only_if_clean=True)))
        except Refused as refusal:
            rechecking.recheck(Application.objects.filter(pk=application.pk))
            left.append((application, str(refusal)))
    return approved, left


def _approve_locked(
    application: Application, officer: User | None, decision: Decision
) -> Application:
    step = NoteCode.APPROVED if officer else NoteCode.AUTOMATIC
    check_can(application, step)
    findings = findings_for(application)
    _check_nothing_stands_in_the_way(application, decision, findings)
    cause = Cause(officer, application.reference, decision.note)
    old_number, before = application.number, application.record
    record = _carry_out(application, decision, cause)
    application.record, application.number = record, record.number
    application.officer, application.filed_for_id = officer, record.holder.applicant_id
    is_renumbered = application.action == Action.MODIFY and record.number != old_number
    if decision.note:
        Note.objects.create(
            application=application, code=NoteCode.CHECKED, actor=officer, text=decision.note
        )
    move(application, step, officer)
    for craft in craft_of(application):
        if craft.decided_at is None:
            Application.objects.filter(pk=craft.pk).update(is_clean=not findings_for(craft))
    rechecking.recheck_named_in(findings)
    if before and application.answers.keys() & _IDENTIFYING:
        rechecking.recheck_doubles_of(before)
    if application.channel == Channel.OFFICE and not is_renumbered:
        return application  # The owner applied for nothing.
    tell_applicant(
        application,
        f"approved_{application.action}",
        owner_too=application.action == Action.ASSIGN or is_renumbered,
        record=record,
        old_number=old_number,
        disclosure_declined=decision.disclose and changes.asks_non_disclosure(application),
        partly=decision.conflicts == "keep",
        papers_url=partial(papers_url, record),
        has_helm_card=has_helm_card(record),
        next_steps=partial(next_steps, record),
    )
    if application.parsed.for_customer:
        offer_to_owner(application)
    return application


def _check_nothing_stands_in_the_way(
    application: Application, decision: Decision, findings: list[Finding]
) -> None:
    if decision.seen and decision.seen != application.answers_digest:
        raise Refused(_("Its answers have changed since you opened it. Read them again."))
    for finding in findings:
        if finding.blocks or decision.only_if_clean:
            raise Refused(finding.text)
    if unmet_consents(application) and not decision.note:
        raise Refused(
            _("A linked station’s holder has not consented. Wait, or note how you have checked.")
        )
    if sales.is_contested(application) and not decision.note:
        raise Refused(_("The holder objects. Note why the claim succeeds all the same."))
    if _account_may_still_object(application) and not decision.note:
        raise Refused(_("The holder may still object. Wait, or note how you have checked."))
    replaces_number = decision.inmarsat == "replace" and changes.may_be_renumbered(application)
    if decision.number and not (takes_new_number(application) or replaces_number):
        raise Refused(_("This application takes no new number, so none can be chosen."))


def _carry_out(application: Application, decision: Decision, cause: Cause) -> Assignment:
    answers = {name: value for name, value in application.answers.items() if name in FIELDS}
    if decision.disclose and changes.asks_non_disclosure(application):
        del answers["disclosed"]
    record = application.record
    if record is None:
        with _without_savepoints():
            return _assign(application, answers, decision, cause)
    if application.action == Action.MODIFY:
        return _modify(application, record, answers, decision, cause)
    if application.action == Action.CANCEL:
        reason = CancelReason(application.parsed.reason or "")
        return records.cancel(record, reason, cause, tell=not application.applicant_id)
    if application.basis == Basis.LOST_MAILBOX:
        return restore_access(application, record, cause)
    return sales.complete(application, record, cause)


def _assign(
    application: Application, answers: Answers, decision: Decision, cause: Cause
) -> Assignment:
    if application.parent and application.parent.record:
        ship = application.parent.record.station.assignments.newest_first()[0]
        # Tenures, since owners on paper have no account to tell them apart by.
        if ship.station.holders.count() > 1 and not decision.note:
            raise Refused(_("The parent ship has a new holder. Note how you have checked."))
        answers["parent_mmsi"] = ship.number
    applicant = application.filed_for_id
    return register.assign(
        ANNEXES[application.annex].kind_of(answers),
        answers | {"number": application.number},
        cause,
        user=writer_of(application),
        language=application.language,
        chosen=decision.number,
        # The register reads it, so its id is enough.
        applicant=Applicant(pk=applicant) if applicant else None,
        flags=flags_carried(answers) if application.parent_id else None,
    )


def _modify(
    application: Application, record: Assignment, answers: Answers, decision: Decision, cause: Cause
) -> Assignment:
    if conflicts := changes.conflicts(application):
        if not decision.conflicts:
            raise Refused(
                _(
                    "The record has changed since this was filed: %(labels)s. Say whether to keep "
                    "or overwrite the newer values."
                )
                % {"labels": ", ".join(row.label for row in conflicts.values())}
            )
        if decision.conflicts == "keep":
            answers = {name: value for name, value in answers.items() if name not in conflicts}
    # On paper, new contacts are the owner's word. A flagged one is only being mended by staff.
    new_contacts = (CONTACT_FIELDS & answers.keys()) - record.station.flags.keys()
    is_owners_word = new_contacts and application.channel != Channel.OFFICE
    by_holder = bool(application.applicant_id or is_owners_word)
    if application.applicant_id:
        answers = with_hidden_links(record, answers)
    record = records.change(record, answers, cause, by_holder=by_holder)
    needs_zeros = ParsedAnswers(answers).inmarsat and changes.needs_more_zeros(application)
    if decision.inmarsat == "replace" and (needs_zeros or changes.licence_lacks_zero(application)):
        renumbered = register.renumber(record, cause, chosen=decision.number)
        sales.move_paperwork(record, renumbered)
        return renumbered
    if not needs_zeros:
        return record
    if decision.inmarsat != "keep" or not decision.note:
        raise Refused(
            _(
                "The number has too few trailing zeros for this Inmarsat terminal. Replace it, or "
                "keep it with a note."
            )
        )
    register.note_event(record, EventCode.NUMBER_KEPT, cause)
    return record
