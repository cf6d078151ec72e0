"""What a supervisor should act on."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from applications.dashboard.figures import _pace_and_sample
from identities.itu.status import itu_status
from identities.models import Batch, BatchState
from identities.numbering.dormancy import _latest_editions
from identities.numbering.usage import Usage
from registry.cache.counts import kept_if_slow
from registry.db._compiled import compiled
from registry.jobs.heartbeat import worker_is_alive
from registry.jobs.status import job_statuses
from registry.language import _in_thousands
from registry.mail import _status as outbox

_MANY_DECISIONS = 100
_LOW_SHARE = 0.1
_SHORT_SUPPLY_DAYS = 365
_LATE_MAIL = timedelta(minutes=15)
# A year and a quarter, on the assumption of an edition each year.
_EDITION_OVERDUE = timedelta(days=456)


@dataclass(frozen=True)
class Alert:
    text: str
    route: str
    link: str
    is_urgent: bool = False


def alerts(usage: list[Usage]) -> list[Alert]:
    found = [*_of_running(), *_of_mail(), *_of_series(usage), *_of_itu(), *_of_editions(usage)]
    return sorted(found, key=lambda alert: not alert.is_urgent)


def _of_running() -> Iterator[Alert]:
    jobs = ("jobs", _("See the jobs"))
    if not worker_is_alive():
        text = _("The worker is silent, so no mail goes out and no job runs.")
        yield Alert(text, *jobs, is_urgent=True)
    for job, run in job_statuses():
        if run.is_failing:
            text = _("The job “%(job)s” failed when it last ran.") % {"job": job.label}
            yield Alert(text, *jobs, is_urgent=True)


def _no_mail_server() -> str:
    return _(
        "No mail server is set up, so e-mail goes only to files and reaches no one. "
        "Ask your operator to set EMAIL_URL."
    )


def _of_mail() -> Iterator[Alert]:
    jobs = ("jobs", _("See the jobs"))
    # The demo's banner leads to its mail.
    if outbox.goes_to_files() and not settings.DEMO:
        yield Alert(_no_mail_server(), *jobs)
    refused, late = outbox.refused_and_late(_LATE_MAIL)
    if refused and (last := outbox.refused().order_by("refused_at").last()):
        text = _("E-mails given up in the past week: %(count)s. The last cause: “%(cause)s”.")
        yield Alert(text % {"count": _in_thousands(refused), "cause": last.failure}, *jobs)
    if late:
        text = _("E-mails still undelivered after a quarter of an hour: %(count)s.")
        yield Alert(text % {"count": _in_thousands(late)}, *jobs)


def _of_series(usage: list[Usage]) -> Iterator[Alert]:
    pace = kept_if_slow("numbers-a-day", _pace, slow_from=_MANY_DECISIONS)
    withheld = ("withheld", _("Review withheld numbers"))
    for each in usage:
        days = int(each.free / pace[each.series]) if each.series in pace else None
        values = {"series": each.label, "free": _in_thousands(each.free), "days": days}
        if not each.free:
            text = _("“%(series)s” has run out: no application for it can be approved.")
        elif days is not None and days < _SHORT_SUPPLY_DAYS:
            text = _("“%(series)s” is running out. Free: %(free)s. Days at this pace: %(days)d.")
        elif each.free < each.size * _LOW_SHARE:
            text = _("“%(series)s” is more than nine tenths taken. Free: %(free)s.")
        else:
            continue
        yield Alert(text % values, *withheld, is_urgent=not each.free)


def _pace() -> tuple[dict[str, float], int]:
    pace, decisions = _pace_and_sample()
    return {series.value: rate for series, rate in pace.items()}, decisions


def _of_itu() -> Iterator[Alert]:
    for batch in _batches_not_mailed():
        text = _("The batch %(batch)s could not be e-mailed to ITU: “%(cause)s”.")
        values = {"batch": batch.file_stem, "cause": batch.mail_failure}
        is_given_up = batch.state == BatchState.READY
        yield Alert(text % values, "itu-batches", _("See the batches"), is_urgent=is_given_up)
    if day := kept_if_slow("overdue-for-itu", _overdue_since):
        text = _("A change has been waiting to go to ITU since %(day)s.")
        values = {"day": date_format(date.fromisoformat(day))}
        yield Alert(text % values, "itu-batches", _("Send it"), is_urgent=True)


@compiled
def _batches_not_mailed() -> QuerySet[Batch]:
    unsent = Batch.objects.filter(state__in=(BatchState.READY, BatchState.MAILING))
    return unsent.exclude(mail_failure="").order_by("pk")


def _overdue_since() -> tuple[str, int]:
    status = itu_status()
    return str(timezone.localdate(status.oldest)) if status.is_overdue else "", status.pending


def _of_editions(usage: list[Usage]) -> Iterator[Alert]:
    editions = ("editions", _("Record editions"))
    latest = next(iter(_latest_editions(date.max)), None)
    if count := sum(each.awaiting_editions for each in usage):
        text = _("Numbers that have served their years and wait for two editions: %(count)s.")
        yield Alert(text % {"count": _in_thousands(count)}, *editions)
    elif latest is None:
        yield Alert(_("No edition of ITU’s list is recorded."), *editions)
    elif timezone.localdate() - latest > _EDITION_OVERDUE:
        text = _("The last recorded edition of ITU’s list is that of %(day)s.")
        yield Alert(text % {"day": date_format(latest)}, *editions)
