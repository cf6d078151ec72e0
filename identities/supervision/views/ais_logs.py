from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from identities.ais import _uploads as uploads
from identities.ais._wording import summary_lines
from identities.ais.tasks import check_ais_log
from identities.imports.forms import MOST_MEGABYTES
from identities.models import AisLog, AisLogState
from identities.supervision.forms import AisLogForm
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import Role
from registry.jobs import start_soon
from registry.web.forms import form_page
from registry.web.limits import body_limit
from registry.web.paging import page_of


@allow(Role.SUPERVISOR)
@body_limit(MOST_MEGABYTES)
@form_page
def ais_logs(request: SignedInRequest) -> HttpResponse:
    form = AisLogForm(request.POST, request.FILES) if request.method == "POST" else AisLogForm()
    if form.is_valid():
        log = uploads.receive(form.cleaned_data["file"], request.user)
        start_soon(check_ais_log, log.pk)
        return redirect("ais-log", log.pk)
    earlier = AisLog.objects.select_related("uploaded_by").order_by("-pk")
    return render(request, "ais/logs.html", {"form": form, "page": page_of(request, earlier, 20)})


@allow(Role.SUPERVISOR)
@require_safe
def ais_log(request: SignedInRequest, pk: int) -> HttpResponse:
    log = get_object_or_404(AisLog, pk=pk)
    context = {
        "log": log,
        "per_cent": uploads.per_cent_read(log) if log.state == AisLogState.CHECKING else None,
        "counts": list(summary_lines(log.summary)) if log.summary else [],
    }
    return render(request, "ais/log.html", context)
