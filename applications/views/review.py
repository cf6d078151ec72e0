"""The officer's page for one application."""

from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.http import urlencode
from django.utils.timezone import localtime
from django.utils.translation import gettext as _

from applications import workflow
from applications.annexes import ANNEXES
from applications.annexes.filling import changes_in, summary
from applications.checks import findings_for, proposed_answers
from applications.checks.beacons import read_beacons
from applications.checks.comparison import Compared, side_by_side
from applications.checks.findings import Finding
from applications.forms import decisions
from applications.forms.decisions import ApproveForm, HandOverForm, RejectForm, ReturnForm
from applications.forms.queue import FilterForm
from applications.models import Application, Attachment, NoteCode, Purpose, Sale, Status
from applications.services import presence, sales
from applications.services.saved_texts import texts_for
from applications.views.queue import on_to_the_next
from applications.views.shortcuts import (
    filed_application,
    note_application,
    note_opening,
    with_what_was_typed,
)
from applications.workflow import automatic
from applications.workflow.states import check_may_decide, is_own
from identities.formats.mmsi import grouped
from identities.presentation.card import contacts_to_ring
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import STAFF, User
from registry.errors import Refused
from registry.language import labelled
from registry.web.forms import form_page, posted, refusal_shown

_DECISIONS = {"approve": Status.APPROVED, "return": Status.RETURNED, "reject": Status.REJECTED}
_NEEDS_IT_WAITING = ("approve", "return", "take", "release", "hand")
_MOST_COMPARED = 3


@allow(*STAFF)
@form_page
def review(request: SignedInRequest, reference: str) -> HttpResponse:
    application = filed_application(reference)
    actions = _forms(request, application)
    action = request.POST.get("action", "")
    form = actions.get(action)
    if form and (response := _attempt(request, application, action, form)):
        return response
    note_application(request, application)
    context = {"form": form, "actions": actions, **_case(request, application)}
    return render(request, "applications/review.html", context)


def _forms(request: SignedInRequest, application: Application) -> dict[str, forms.Form]:
    texts = texts_for(application.language)
    return {
        "approve": ApproveForm(application, posted(request, "approve"), request.GET.get("number")),
        "return": ReturnForm(
            posted(request, "return"), texts=texts[Purpose.RETURN], auto_id="return_%s"
        ),
        "reject": RejectForm(
            posted(request, "reject"), texts=texts[Purpose.REJECT], auto_id="reject_%s"
        ),
        "take": decisions.TakeForm(posted(request, "take")),
        "release": decisions.TakeForm(posted(request, "release")),
        "hand": HandOverForm(posted(request, "hand"), request.user),
        "note": decisions.CaseNoteForm(posted(request, "note")),
        "answer": decisions.HoldersAnswerForm(posted(request, "answer")),
        "audit": decisions.AuditForm(posted(request, "audit")),
    }


def _case(request: SignedInRequest, application: Application) -> dict[str, Any]:
    officer, record = request.user, application.record
    own = is_own(application, officer)
    is_workable = (application.is_waiting or application.awaits_audit) and not own
    is_mine = not is_workable or presence.open_case(application, officer)
    findings = findings_for(application) if application.is_open else []
    notes = application.notes.select_related("actor")
    return {
        "application": application,
        "annex": ANNEXES.get(application.annex),
        "is_own": own,
        "open_with": "" if is_mine else presence.who_has_open(application),
        "carried": urlencode(FilterForm(request.GET).query()),
        "seen": application.answers_digest,
        "findings": findings,
        "doubles": _doubles(request, application, findings),
        "sections": summary(application, application.answers),
        "readings": read_beacons(proposed_answers(application), application.number),
        "notes": [(note, note.actor, changes_in(note, application)) for note in notes],
        "proof": Attachment.objects.filter(application=application).defer("content").first(),
        "sale": Sale.objects.filter(application=application).first(),
        "holder_contacts": contacts_to_ring(record.holder.contacts)[-1:] if record else [],
    }


def _doubles(
    request: SignedInRequest, application: Application, findings: list[Finding]
) -> list[tuple[Finding, list[Compared]]]:
    distinct = {each.record or each.application: each for each in findings if each.is_double}
    ours, doubles = proposed_answers(application), []
    for finding in list(distinct.values())[:_MOST_COMPARED]:
        if finding.record:
            note_opening(request, finding.record)
            doubles.append((finding, side_by_side(ours, finding.record.stored_answers)))
        elif finding.application:
            note_application(request, finding.application)
            doubles.append((finding, side_by_side(ours, proposed_answers(finding.application))))
    return doubles


def _attempt(
    request: SignedInRequest, application: Application, action: str, form: forms.Form
) -> HttpResponse | None:
    """None shows the form again with its errors."""
    if not _is_too_late(application, action) and form.is_valid():
        with refusal_shown(form):
            _act(request, application, action, form)
        # A colleague may have come first, between this page's reading and the lock.
        application.refresh_from_db()
        if form.is_valid() and action not in _DECISIONS:
            return _done(request, application, action)
    if _is_decided_so(application, request.user, action, form):
        what = " ".join(
            filter(None, [application.reference, application.title, grouped(application.number)])
        )
        messages.success(request, labelled(application.get_status_display(), what))
        return on_to_the_next(request, application)
    if _is_too_late(application, action):
        messages.warning(request, _who_came_first(request, application))
        return redirect(request.get_full_path())
    return None


def _is_decided_so(application: Application, officer: User, action: str, form: forms.Form) -> bool:
    """By this click or the one before it. Other words from an old tab have not been sent."""
    if application.status != _DECISIONS.get(action) or application.officer != officer:
        return False
    if not isinstance(form, ReturnForm | RejectForm):
        return True
    sent = application.notes.filter(code=application.status).latest("pk")
    return form.is_valid() and form.cleaned_data[form.words] == sent.text


def _is_too_late(application: Application, action: str) -> bool:
    if action in _NEEDS_IT_WAITING:
        return not application.is_waiting
    return action == "reject" and not application.is_open


def _act(request: SignedInRequest, application: Application, action: str, form: forms.Form) -> None:
    officer, given = request.user, form.cleaned_data
    if isinstance(form, ApproveForm):
        decision = replace(form.decision(), seen=request.POST.get("seen", ""))
        workflow.approve(application, officer, decision)
    elif isinstance(form, HandOverForm):
        workflow.hand_over(application, officer, form.taker, given["remark"])
    elif action == "return":
        workflow.return_with_question(application, officer, given["question"])
    elif action == "reject":
        workflow.reject(application, officer, given["reason"])
    elif action == "take":
        workflow.take(application, officer, given["note"])
    elif action == "release":
        workflow.release(application, officer, given["note"])
    elif action == "note":
        workflow.add_note(application, officer, given["text"])
    elif action == "audit":
        automatic.audit(application, officer, given["checked"])
    elif sale := Sale.objects.filter(application=application).first():
        check_may_decide(application, officer)
        sales.answer_claim(sale, officer, agrees=given["answer"] == "agrees", said=given["said"])
    else:
        raise Refused(_("This application is no claim, so it has no holder to answer."))


def _done(request: SignedInRequest, application: Application, action: str) -> HttpResponse:
    steps = {"hand": NoteCode.HANDED, "release": NoteCode.RELEASED, "audit": NoteCode.AUDITED}
    if action in steps:
        messages.success(request, labelled(str(steps[action].label), application.reference))
        if action != "release":
            return on_to_the_next(request, application)
        presence.leave_case(application, request.user)
        return redirect(reverse("queue", query=FilterForm(request.GET).query() or None))
    query = FilterForm(request.GET).query()
    if chosen := request.POST.get("chosen_number", request.GET.get("number", ""))[:40]:
        query["number"] = chosen
    return redirect(reverse("review", args=[application.reference], query=query or None))


def _who_came_first(request: SignedInRequest, application: Application) -> str:
    note = application.notes.filter(code__in=(application.status, NoteCode.AUTOMATIC)).latest("pk")
    when = date_format(localtime(note.at), "DATETIME_FORMAT")
    who = note.actor.email if note.actor else _("The registry")
    values = {"who": who, "when": when, "status": application.get_status_display()}
    told = _("Nothing was changed. %(who)s came first, on %(when)s: “%(status)s”.") % values
    return with_what_was_typed(told, request, ("note", "question", "reason", "remark"))
