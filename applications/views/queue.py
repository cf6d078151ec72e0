from django import forms
from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.timezone import localdate
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from django.views.decorators.http import require_safe

from applications import workflow
from applications.annexes import ANNEXES
from applications.models import Action, Application, Report
from applications.queue import Filters, queue_for
from applications.views.common import Remark
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import STAFF, Office
from registry.downloads import download_asked
from registry.paging import page_of
from registry.tables import Cell
from registry.web.forms import form_page, posted
from registry.web.widgets import PlainSelect

_ANY = [("", gettext_lazy("Any"))]
_PAGE_SIZE = 25


class FilterForm(forms.Form):
    q = forms.CharField(
        label=gettext_lazy("Name, number or reference"), required=False, max_length=200
    )
    show = forms.ChoiceField(
        label=gettext_lazy("Show"),
        required=False,
        widget=PlainSelect,
        choices=[
            ("", gettext_lazy("Waiting")),
            ("clean", gettext_lazy("Clean")),
            ("attention", gettext_lazy("Needing a look")),
            ("late", gettext_lazy("Over a week old")),
            ("mine", gettext_lazy("Taken by me")),
            ("returned", gettext_lazy("Returned")),
            ("all", gettext_lazy("All, decided too")),
        ],
    )
    office = forms.ModelChoiceField(
        Office.objects.all(),
        label=gettext_lazy("Office"),
        required=False,
        widget=PlainSelect,
        empty_label=gettext_lazy("Mine first"),
    )
    annex = forms.ChoiceField(
        label=gettext_lazy("Annex"),
        required=False,
        widget=PlainSelect,
        choices=_ANY + [(letter, letter) for letter in ANNEXES],
    )
    action = forms.ChoiceField(
        label=gettext_lazy("Request"),
        required=False,
        widget=PlainSelect,
        choices=_ANY + Action.choices,
    )


class OutcomeForm(forms.Form):
    outcome = Remark(gettext_lazy("What was done"))


@allow(*STAFF)
@form_page
def queue(request: SignedInRequest) -> HttpResponseBase:
    if request.method == "POST":
        _approve_together(request)
        return redirect(request.get_full_path())
    form = FilterForm(request.GET)
    form.is_valid()
    applications = queue_for(request.user, Filters(**form.cleaned_data))
    headers = [_("Reference"), _("Submitted"), _("Annex"), _("Request"), _("Status"), _("Office")]
    headers += [_("Number"), _("Name"), _("Owner")]
    if download := download_asked(request, "queue", headers, map(_as_row, applications)):
        return download
    context = {
        "form": form,
        "page": page_of(request, applications, _PAGE_SIZE),
        "is_filtered": any(form.cleaned_data.values()),
        "open_reports": Report.objects.filter(closed_at=None).count(),
    }
    return render(request, "applications/queue.html", context)


def _as_row(application: Application) -> list[Cell]:
    return [
        application.reference,
        localdate(application.submitted_at),
        application.annex,
        application.action,
        application.status,
        application.office.name if application.office else "",
        application.number,
        application.title,
        application.answers.get("applicant_name"),
    ]


def _approve_together(request: SignedInRequest) -> None:
    ticked = [text for text in request.POST.getlist("reference") if text.isprintable()]
    if not ticked:
        messages.error(request, _("Tick the applications to approve."))
        return
    chosen = Application.objects.filter(reference__in=ticked[:_PAGE_SIZE]).order_by("submitted_at")
    approved, left = workflow.approve_clean(chosen, request.user)
    if count := len(approved):
        done = ngettext(
            "%(count)s application approved.", "%(count)s applications approved.", count
        )
        messages.success(request, done % {"count": count})
    for application, cause in left:
        values = {"reference": application.reference, "cause": cause}
        messages.warning(
            request, _("%(reference)s was left for you to look at. %(cause)s") % values
        )


@allow(*STAFF)
@require_safe
def reports(request: SignedInRequest) -> HttpResponseBase:
    waiting = Report.objects.filter(closed_at=None)
    rows = waiting.select_related("record__station", "rescuer", "sale").order_by("id")
    headers = [_("Date"), _("Number"), _("Report"), _("From")]
    table = (
        (localdate(r.made_at), r.number, r.text, r.rescuer.email if r.rescuer else r.contact)
        for r in rows.iterator()
    )
    if download := download_asked(request, "reports", headers, table):
        return download
    context = {"page": page_of(request, rows, _PAGE_SIZE), "open_reports": waiting.count()}
    return render(request, "applications/reports.html", context)


@allow(*STAFF)
@form_page
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Report, pk=pk)
    form = OutcomeForm(posted(request))
    if form.is_valid():
        found.close(request.user, form.cleaned_data["outcome"])
        messages.success(request, _("The report is closed."))
        return redirect("reports")
    return render(request, "applications/report.html", {"report": found, "form": form})
