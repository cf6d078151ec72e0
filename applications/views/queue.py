from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.timezone import localdate
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_safe

from applications import workflow
from applications.forms.queue import FilterForm, OutcomeForm
from applications.models import Application, Report
from applications.services import presence
from applications.services._reports import close_report, open_reports
from applications.services.finding import with_typed_reference
from applications.services.queue import Filters, count_in_queue, next_after, queue_for
from applications.views.queue_rows import queue_rows
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import STAFF
from registry.accounts.readings import Reading, note_reading
from registry.tables import Cell
from registry.web.downloads import download_asked
from registry.web.forms import form_page, posted
from registry.web.paging import MOST_COUNTED, page_of

_PAGE_SIZE = 25


@allow(*STAFF)
@form_page
def queue(request: SignedInRequest) -> HttpResponseBase:
    if request.method == "POST":
        _approve_together(request)
        return redirect(request.get_full_path())
    form = FilterForm(request.GET)
    filters = form.filters()
    applications = queue_for(request.user, filters)
    headers = [_("Reference"), _("Submitted"), _("Annex"), _("Request"), _("Status"), _("Office")]
    headers += [_("Number"), _("Name"), _("Owner")]
    if download := download_asked(request, "queue", headers, map(_as_row, applications)):
        return download
    count = count_in_queue(request.user, filters, MOST_COUNTED)
    page = page_of(request, applications, _PAGE_SIZE, count)
    context = {
        "form": form,
        "page": page,
        "rows": queue_rows(page.rows, request.user),
        "sort": filters.sort,
        "carried": urlencode(form.query()),
        "is_filtered": filters != Filters(sort=filters.sort),
        "open_reports": open_reports.count(),
    }
    note_reading(request, Reading.QUEUE)
    return render(request, "applications/queue.html", context)


@allow(*STAFF)
@require_safe
def next_case(request: SignedInRequest) -> HttpResponse:
    """The first case of the filtered queue, or the one that follows `after`."""
    return on_to_the_next(request, with_typed_reference(request.GET.get("after", "")))


def on_to_the_next(request: SignedInRequest, last: Application | None) -> HttpResponse:
    form = FilterForm(request.GET)
    if last:
        presence.leave_case(last, request.user)
    if following := next_after(last, request.user, form.filters()):
        return redirect(reverse("review", args=[following.reference], query=form.query() or None))
    messages.info(request, _("No other case in this list is free for you."))
    return redirect(reverse("queue", query=form.query() or None))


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
        application.parsed.applicant_name,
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
    count = waiting.count()
    context = {"page": page_of(request, rows, _PAGE_SIZE, count), "open_reports": count}
    note_reading(request, Reading.REPORT)
    return render(request, "applications/reports.html", context)


@allow(*STAFF)
@form_page
def report(request: SignedInRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Report, pk=pk)
    form = OutcomeForm(posted(request))
    if form.is_valid():
        close_report(found, request.user, form.cleaned_data["outcome"])
        messages.success(request, _("The report is closed."))
        return redirect("reports")
    note_reading(request, Reading.REPORT, number=found.number, record_id=found.record_id)
    return render(request, "applications/report.html", {"report": found, "form": form})
