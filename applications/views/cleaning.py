"""Mending flagged records one after another, and telling likely duplicates apart."""

from dataclasses import replace
from hashlib import sha256
from itertools import chain

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from applications import workflow
from applications.annexes import fullest_annex_for, steps_of
from applications.annexes.declarations import Step
from applications.annexes.filling import form_for
from applications.annexes.form import AnswersForm
from applications.checks.comparison import side_by_side
from applications.forms.counter import EntryForm
from applications.models import Action, Application, Channel
from applications.services.duplicates import LikelyDuplicates, tell_apart
from applications.views.shortcuts import errors_shown, note_opening, with_what_was_typed
from applications.workflow.drafting import aim_at
from identities.db.links import answers_of
from identities.fields import FIELDS
from identities.formats.mmsi import grouped
from identities.imports import clean_up
from identities.imports.forms import CleanUpFilter
from identities.models import Assignment
from identities.presentation.card import card_for
from identities.search.listing import has_telephone
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import STAFF
from registry.accounts.readings import Reading, note_reading
from registry.web.downloads import download_asked
from registry.web.forms import form_page, posted
from registry.web.paging import page_of

_PAIRS_A_PAGE = 12


@allow(*STAFF)
@form_page
def mend(request: SignedInRequest, pk: int) -> HttpResponse:
    """The counter's change, cut down to the flagged answers."""
    record = get_object_or_404(Assignment.objects.whole(), pk=pk)
    filters = CleanUpFilter(request.GET)
    filters.is_valid()
    # Before the change, which may move this record in the list's order.
    following = clean_up.flagged_after(record, filters.cleaned_data)
    route = ("mend", [following.pk]) if following else ("clean-up", [])
    next_url = reverse(route[0], args=route[1], query=request.GET or None)
    # A second click finds other answers flagged than the first did, and so another form.
    click = sha256(request.POST.urlencode().encode()).hexdigest()
    is_repeat = posted(request) and record.applications.filter(request_digest=click).exists()
    if is_repeat:
        return redirect(next_url)
    if posted(request) and (warning := _if_changed_meanwhile(request, record)):
        messages.warning(request, warning)
        return redirect("staff-record", pk)
    if not (record.is_active and record.station.flags):
        return redirect(next_url)
    application = Application(
        annex=fullest_annex_for(record).letter,
        action=Action.MODIFY,
        channel=Channel.OFFICE,
        language=record.holder.language or request.user.language,
        entered_by=request.user,
        idempotency_key=click,
        request_digest=click,
    )
    aim_at(application, record)
    data = posted(request)
    entry = EntryForm(application.baseline, data)
    entry.fields = {name: entry.fields[name] for name in ("note", "seal")}
    form = form_for(application, request.user, _flagged_steps(application, record), data)
    if request.POST.get("go") == "more":
        application.draft = form.typed()
        form = form_for(application, request.user, form.steps)
    elif entry.is_valid() and form.is_valid():
        with errors_shown(form):
            _save(request, application, entry, form)
            return redirect(next_url)
    note_opening(request, record)
    [item] = clean_up.items_for([record])
    context = {"item": item, "card": card_for(record), "form": form, "entry": entry}
    return render(request, "applications/mend.html", context | {"next_url": next_url})


def _if_changed_meanwhile(request: SignedInRequest, record: Assignment) -> str:
    """Two officers may go down the list together. The second is given back what they typed."""
    entry = EntryForm({}, request.POST)
    entry.is_valid()
    now = answers_of(record)
    shown = entry.cleaned_data.get("seal", {}).get("baseline", now)
    if record.is_active and record.station.flags and shown == now:
        return ""
    told = _("Nothing was saved, because someone changed this record after you opened it.")
    return with_what_was_typed(told, request, (*FIELDS, "note"))


def _flagged_steps(application: Application, record: Assignment) -> list[Step]:
    """With the answers that a rule judges together with those, and the rest of a contact."""
    flags, whole = record.station.flags.keys(), steps_of(application)
    rules = (rule.reads for step in whole for rule in step.rules if flags & set(rule.reads))
    shown = flags | set(chain(*rules))
    people = {name.partition("_")[0] for name in flags} & {"emergency", "alternate"}
    if not has_telephone(record.stored_answers):  # which matters more than any flag
        shown, people = shown | {"applicant_phone"}, people | {"emergency"}
    steps = []
    for step in whole:
        questions = tuple(
            replace(each, fold="" if each.name in flags else each.fold)
            for each in step.questions
            if each.name in shown or each.name.partition("_")[0] in people
        )
        steps += [replace(step, rules=(), questions=questions)] if questions else []
    return steps


def _save(
    request: SignedInRequest, application: Application, entry: EntryForm, form: AnswersForm
) -> None:
    decision = workflow.Decision(note=entry.cleaned_data["note"])
    entered = workflow.enter_at_counter(
        application, request.user, form.typed(), decision, approve=True
    )
    values = {"number": grouped(entered.number), "reference": entered.reference}
    if entered.is_open:
        text = _("The checks found something, so the change to %(number)s waits as %(reference)s.")
        messages.warning(request, text % values)
    else:
        messages.success(request, _("%(number)s is saved.") % values)


@allow(*STAFF)
@require_safe
def duplicates(request: SignedInRequest) -> HttpResponseBase:
    pairs = LikelyDuplicates()
    headers = [_("Number"), _("Name"), _("Other number"), _("Other name"), _("Same")]
    rows = (
        [
            *(cell for each in pair.records for cell in (each.number, each.station.name)),
            "; ".join(pair.shared),
        ]
        for pair in pairs
    )
    if download := download_asked(request, "duplicates", headers, rows):
        return download
    page = page_of(request, pairs, _PAIRS_A_PAGE, len(pairs))
    compared = [
        (pair.records, side_by_side(*(each.stored_answers for each in pair.records)))
        for pair in page.rows
    ]
    note_reading(request, Reading.CLEAN_UP)
    for record in {each for pair in page.rows for each in pair.records}:
        note_opening(request, record)
    return render(request, "applications/duplicates.html", {"page": page, "pairs": compared})


@allow(*STAFF)
@require_POST
def not_duplicates(request: SignedInRequest, pk: int, other: int) -> HttpResponse:
    one, second = (get_object_or_404(Assignment, pk=each) for each in (pk, other))
    tell_apart(one, second, request.user)
    text = _("%(one)s and %(other)s are noted as different vessels.")
    messages.success(request, text % {"one": grouped(one.number), "other": grouped(second.number)})
    return redirect(reverse("duplicates", query=request.GET or None))
