"""The owners who are due to confirm their records and cannot be mailed."""

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.timezone import localdate
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from applications.services import reconfirmation
from applications.services._reports import open_reports
from identities.formats.mmsi import grouped
from identities.models import Assignment
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import STAFF
from registry.web.downloads import download_asked
from registry.web.forms import refusal_flashed
from registry.web.paging import MOST_COUNTED, page_of


@allow(*STAFF)
@require_safe
def unreachable(request: SignedInRequest) -> HttpResponseBase:
    records = reconfirmation.unreachable_records()
    headers = [_("Number"), _("Name"), _("Due since")]
    rows = (
        (record.number, record.station.name, localdate(record.holder.unreachable_at))
        for record in records.iterator()
    )
    if download := download_asked(request, "unreachable", headers, rows):
        return download
    context = {
        "page": page_of(request, records, count=records[: MOST_COUNTED + 1].count()),
        "open_reports": open_reports.count(),
    }
    return render(request, "applications/unreachable.html", context)


@allow(*STAFF)
@require_POST
def confirm_for_owner(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Assignment.objects.whole(), pk=pk)
    with refusal_flashed(request):
        reconfirmation.confirm_for_owner(record, request.user)
        done = _("%(number)s is marked as confirmed.")
        messages.success(request, done % {"number": grouped(record.number)})
    return redirect(reverse("unreachable", query=request.GET or None))
