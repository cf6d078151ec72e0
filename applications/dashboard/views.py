from collections.abc import Iterator

from django.http import HttpResponseBase
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.formats import date_format
from django.utils.safestring import SafeString
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from applications.dashboard import figures
from applications.dashboard.alerts import alerts
from applications.dashboard.charts import Chart
from applications.dashboard.checklist import checklist
from applications.dashboard.readiness import backlogs, shares
from applications.dashboard.workloads import WEEKS, workloads
from identities.numbering.usage import Usage, series_usage
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import Role
from registry.cache.counts import kept_if_slow
from registry.web.downloads import download_asked

_PAPERWORK_SECONDS = 60
# Each application is read whole and worked on, where other counts only walk an index.
_MUCH_PAPERWORK = 500


@allow(Role.SUPERVISOR)
@require_safe
def dashboard(request: SignedInRequest) -> HttpResponseBase:
    usage = series_usage()
    headers = (_("Chart"), _("Row"), _("Figure"), _("Count"))
    if download := download_asked(request, "dashboard", headers, _rows(usage)):
        return download
    drawn, waiting = kept_if_slow(
        f"paperwork:{get_language()}", _paperwork, _PAPERWORK_SECONDS, slow_from=_MUCH_PAPERWORK
    )
    ready, undone = shares(), backlogs(waiting)
    tasks = checklist(has_records=bool(ready[0].of))
    on_checklist = {task.advice for task in tasks}
    warnings = [alert for alert in alerts(usage) if alert.text not in on_checklist]
    amiss = [tasks, warnings, *(share.lacking for share in ready), *(each.count for each in undone)]
    context = {
        "shares": ready if ready[0].of else [],
        "checklist": tasks,
        "alerts": warnings,
        "backlogs": undone,
        "is_calm": not any(amiss),
        "paperwork": SafeString(drawn),
        "series": _series(usage),
    }
    return render(request, "supervision/dashboard.html", context)


def _rows(usage: list[Usage]) -> Iterator[tuple[str, str, str, int]]:
    for share in shares():
        yield _("Active records"), share.label, _("Yes"), share.count
        yield _("Active records"), share.label, _("No"), share.lacking
    for chart in (_queue(), _decisions(), _series(usage)):
        for label, counts in chart.rows:
            for (part, _tone), count in zip(chart.parts, counts, strict=True):
                yield chart.title, label, part, count


def _paperwork() -> tuple[tuple[str, int], int]:
    """The part that is counted from applications, drawn, with how many are waiting."""
    offices, queue = workloads(), _queue()
    context = {"offices": offices, "weeks": WEEKS, "queue": queue, "decisions": _decisions()}
    read = queue.total + sum(office.decided for office in offices)
    return (render_to_string("supervision/paperwork.html", context), queue.total), read


def _queue() -> Chart:
    rows = [(label, [count]) for label, count in figures.queue_ages()]
    return Chart("queue", _("Age of the queue"), _("Waiting"), [(_("Applications"), "main")], rows)


def _decisions() -> Chart:
    rows = [
        (date_format(week.monday), [week.approved, week.rejected])
        for week in figures.decisions_by_week()
    ]
    parts = [
        (pgettext("applications", "Approved"), "main"),
        (pgettext("applications", "Rejected"), "warm"),
    ]
    return Chart("decisions", _("Decisions by week"), _("Week of"), parts, rows)


def _series(usage: list[Usage]) -> Chart:
    rows = [(each.label, [each.used, each.dormant, each.withheld, each.free]) for each in usage]
    parts = [
        (_("Used"), "main"),
        (_("Dormant"), "warm"),
        (_("Withheld"), "cool"),
        (_("Free"), "pale"),
    ]
    return Chart("series", _("Numbers in each series"), _("Series"), parts, rows, as_shares=True)
