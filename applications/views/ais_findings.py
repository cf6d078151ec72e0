"""The officers' pages for what was heard on AIS."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Case, QuerySet, When
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.template import Context, Engine
from django.urls import reverse
from django.utils.translation import gettext as _

from applications.forms.ais_findings import DismissForm, FindingsFilter, WithholdForm
from applications.services import ais_findings
from applications.services._reports import open_reports
from applications.services.emails import addresses_of
from applications.views.shortcuts import note_opening
from identities.ais._rows import COLUMNS, table_rows
from identities.formats.mmsi import grouped
from identities.models import AisFinding, AisFindingKind, AisFindingState, AisLog, Assignment
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import STAFF, User
from registry.web.downloads import download_asked
from registry.web.forms import form_page, posted, refusal_flashed, refusal_shown
from registry.web.paging import MOST_COUNTED, page_of

_FORMS: dict[str, type[forms.Form]] = {
    "tell": forms.Form,
    "withhold": WithholdForm,
    "dismiss": DismissForm,
    "reopen": forms.Form,
}
_PAGE_SIZE = 50
# Those with an owner to tell come first, and then the kinds in their order of danger.
_ORDER = (
    Case(When(record=None, points_to=None, then=1), default=0),
    Case(*(When(kind=kind, then=place) for place, kind in enumerate(AisFindingKind))),
    "-messages",
    "number",
)


@allow(*STAFF)
@form_page
def findings(request: SignedInRequest) -> HttpResponseBase:
    if request.method == "POST":
        _dismiss_ticked(request)
        return redirect(reverse("ais-findings", query=request.GET or None))
    form = FindingsFilter(request.GET)
    form.is_valid()
    rows = _filtered(form.cleaned_data).order_by(*_ORDER)
    if download := download_asked(request, "ais-findings", COLUMNS, table_rows(rows.iterator())):
        return download
    whole = rows.select_related("record__station", "points_to__station")
    context = {
        "form": form,
        "page": page_of(request, whole, _PAGE_SIZE, rows.order_by()[: MOST_COUNTED + 1].count()),
        "is_filtered": any(value not in ("", "open") for value in form.cleaned_data.values()),
        "has_logs": AisLog.objects.exclude(digest="").exists(),
        "open_reports": open_reports.count(),
    }
    return render(request, "ais/findings.html", context)


def _filtered(asked: dict[str, str]) -> QuerySet[AisFinding]:
    found = AisFinding.objects.filter(state=asked.get("state") or AisFindingState.OPEN)
    if kind := asked.get("kind"):
        found = found.filter(kind=kind)
    return found.filter(number__startswith=asked.get("number", ""))


def _dismiss_ticked(request: SignedInRequest) -> None:
    ticked = request.POST.getlist("finding")[:_PAGE_SIZE]
    ids = [each for each in ticked if each.isdecimal() and len(each) < 18]
    if not ids:
        messages.info(request, _("Tick the findings to dismiss."))
        return
    with refusal_flashed(request):
        ais_findings.dismiss(AisFinding.objects.filter(pk__in=ids), request.user)
        messages.success(request, _("Dismissed: %(count)d.") % {"count": len(ids)})


@allow(*STAFF)
@form_page
def finding(request: SignedInRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(AisFinding, pk=pk)
    initial = {"reason": _("Heard on AIS, with no record.")}
    actions = {
        action: form(posted(request, action), auto_id=f"{action}_%s", initial=initial)
        for action, form in _FORMS.items()
    }
    form = actions.get(action := request.POST.get("action", ""))
    if form and form.is_valid():
        with refusal_shown(form):
            messages.success(request, _act(found, action, form.cleaned_data, request.user))
            return redirect(reverse("ais-findings", query=request.GET or None))
        found.refresh_from_db()
    context: dict[str, Any] = {
        "finding": found,
        "actions": actions,
        "form": form,
        "can_be_withheld": ais_findings.can_be_withheld(found),
    }
    if record := ais_findings.record_to_tell(found):
        note_opening(request, record)
        addresses = addresses_of(record.holder)
        context |= {"to_tell": record, "addresses": addresses, "advice": _advice(found, record)}
    return render(request, "ais/finding.html", context)


def _advice(found: AisFinding, record: Assignment) -> str:
    """The words of the mail, which the page then escapes as any other text."""
    values = ais_findings._for_mail(found, record) | {"record": record}
    template = Engine.get_default().get_template("mail/ais_advice.txt")
    return "".join(template.render(Context(values, autoescape=False)))


def _act(found: AisFinding, action: str, given: dict[str, Any], officer: User) -> str:
    values = {"number": grouped(found.number)}
    match action:
        case "tell":
            if addresses := ais_findings.tell_owner(found, officer):
                return _("We have written to %(addresses)s.") % {"addresses": ", ".join(addresses)}
            return _("The owner is marked as told.")
        case "withhold":
            ais_findings.withhold_number(found, officer, given["reason"])
            return _("%(number)s is withheld") % values + "."
        case "dismiss":
            ais_findings.dismiss([found], officer, given["note"])
            return _("Dismissed: %(count)d.") % {"count": 1}
        case _:
            ais_findings.reopen(found)
            return _("The finding is on the list again.")
