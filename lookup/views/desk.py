"""The pages of rescuers, which staff use too."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from identities.db.queries import _record_with_id
from identities.formats._alerts import take_alerts
from identities.formats.text import to_ascii
from identities.models import Assignment
from identities.presentation.card import card_for
from identities.search._free_text.reading import LONGEST_TEXT
from identities.search.matches import BY_NUMBER
from identities.search.query import number_in
from lookup.forms import NoteForm
from lookup.models import Reading
from lookup.presentation import _offline_copy as offline_copy
from lookup.presentation._alerts import shown_alerts
from lookup.presentation._card_text import card_as_text
from lookup.presentation._findings import beyond_doubt
from lookup.presentation.card_context import background_of, record_applied_for
from lookup.presentation.result_rows import desk_row
from lookup.services import rescue_feed
from lookup.services._desk_search import find_near
from lookup.services.access_log import log_opening, log_reading
from lookup.services.pending import pending_with
from lookup.services.reports import note_for_office
from lookup.services.search import Found
from lookup.views.results import search_context
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import READERS
from registry.errors import InvalidAnswers, Refused
from registry.tables import EXPORT_FORMATS
from registry.web.forms import form_page, posted


@allow(*READERS)
@require_safe
def desk(request: SignedInRequest) -> HttpResponse:
    context = search_context(request, everything=True)
    found: Found | None = context.get("found")
    if found is None:
        return render(request, "lookup/desk.html", context)
    rows = context["rows"]
    is_one_record = len(rows) == 1 and rows[0].match in BY_NUMBER and not context["guesses"]
    if is_one_record and not found.is_weighed:
        return redirect(rows[0].url)
    context["alerts"] = shown_alerts(found.alerts)
    if record := beyond_doubt(found):
        # Not by a redirect, since a long alert would not fit a proxy's limit on headers.
        return _card_page(request, record, context)
    _log_if_people_are_shown(request, found)
    return render(request, "lookup/desk.html", context)


@allow(*READERS)
@require_safe
def card(request: SignedInRequest, pk: int) -> HttpResponse:
    """`q` is the text that led here, for the alerts in it."""
    if not (record := _record_with_id(pk)):
        raise Http404
    text = request.GET.get("q", "")[:LONGEST_TEXT]
    alerts = shown_alerts(take_alerts(to_ascii(text))[0]) if text else []
    return _card_page(request, record, {"alerts": alerts})


@allow(*READERS)
@require_safe
def near(request: SignedInRequest, number: str) -> HttpResponse:
    if number_in(number) != number:
        raise Http404
    text = request.GET.get("q", "").strip()
    context: dict[str, Any] = {"number": number, "q": text}
    try:
        found = find_near(number, text)
    except InvalidAnswers as refusal:
        context["problems"] = refusal.errors["q"]
    else:
        context |= {"found": found, "rows": list(map(desk_row, found.hits))}
    return render(request, "lookup/near.html", context)


def _card_page(request: SignedInRequest, record: Assignment, more: dict[str, Any]) -> HttpResponse:
    log_opening(request, record)
    shown, background = card_for(record), background_of(record)
    text = card_as_text(shown, background, more["alerts"])
    context = {"record": record, "card": shown, "background": background, "as_text": text}
    return render(request, "lookup/card.html", more | context)


def _log_if_people_are_shown(request: SignedInRequest, found: Found) -> None:
    if any(hit.match.names_a_person for hit in found.hits):
        log_reading(request, Reading.SEARCH)


@allow(*READERS)
@require_safe
def pending_card(request: SignedInRequest, reference: str) -> HttpResponse:
    application = pending_with(reference)
    if not application:
        raise Http404
    log_reading(request, Reading.APPLICATION, number=application.number, detail=reference)
    record = record_applied_for(application)
    shown = card_for(record)
    context = {"application": application, "record": record, "card": shown}
    context["as_text"] = card_as_text(shown, None, [])
    return render(request, "lookup/pending.html", context)


@allow(*READERS)
@form_page
def note(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Assignment.objects.whole(), pk=pk)
    form = NoteForm(posted(request))
    if form.is_valid():
        note_for_office(record, request.user, form.cleaned_data["text"])
        messages.success(request, _("Your note has gone to the office."))
        return redirect("rescue-card", record.pk)
    return render(request, "lookup/note.html", {"record": record, "form": form})


@allow(*READERS)
@form_page
def copy(request: SignedInRequest) -> HttpResponseBase:
    format = request.POST.get("format", "")
    context: dict[str, Any] = {"most_records": offline_copy.MOST_RECORDS}
    if format not in (*EXPORT_FORMATS, "html"):
        return render(request, "lookup/copy.html", context)
    try:
        download = offline_copy.download() if format == "html" else rescue_feed.download(format)
    except Refused as refusal:
        return render(request, "lookup/copy.html", context | {"refusal": refusal}, status=409)
    log_reading(request, Reading.DOWNLOAD, detail=format)
    return download
