"""What the dashboard counts. Each count reads one range of an index."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from django.db.models import Count
from django.utils import timezone
from django.utils.translation import gettext as _

from applications.models import WAITING, Action, Application, Status
from identities.blocks import blocks_holding
from identities.formats.series import Series

_WEEKS_SHOWN = 8
_PACE_DAYS = 90
_PACE_SAMPLE = 500


@dataclass(frozen=True)
class Week:
    monday: date
    approved: int
    rejected: int


def queue_ages() -> list[tuple[str, int]]:
    """How many applications wait for an officer, by the time since they were submitted."""
    ages = (
        (0, _("Under 1 day")),
        (1, _("1 to 2 days")),
        (3, _("3 to 6 days")),
        (7, _("1 to 2 weeks")),
        (14, _("2 to 4 weeks")),
        (28, _("4 weeks or more")),
    )
    now = timezone.now()
    edges = [now - timedelta(days) for days, _label in ages]
    counts = []
    for newest, oldest in zip(edges, [*edges[1:], None], strict=True):
        waiting = Application.objects.filter(status__in=WAITING, submitted_at__lte=newest)
        counts.append((waiting.filter(submitted_at__gt=oldest) if oldest else waiting).count())
    return [(label, count) for (_days, label), count in zip(ages, counts, strict=True)]


def decisions_by_week() -> list[Week]:
    """The present week first."""
    today = timezone.localdate()
    mondays = (today - timedelta(today.weekday(), weeks=back) for back in range(_WEEKS_SHOWN))
    return [_week(monday) for monday in mondays]


def numbers_a_day() -> dict[Series, float]:
    """Each series' recent pace, judged from the latest approvals."""
    now = timezone.now()
    recent = Application.objects.filter(decided_at__gt=now - timedelta(_PACE_DAYS))
    # Sifted here: given the status, a planner may sort every approval ever made.
    columns = ("decided_at", "status", "action", "number")
    sample = list(recent.order_by("-decided_at").values_list(*columns)[:_PACE_SAMPLE])
    days: float = _PACE_DAYS
    if len(sample) == _PACE_SAMPLE:
        days = max((now - (sample[-1][0] or now)) / timedelta(1), 1)
    assigned = (row[3] for row in sample if row[1:3] == (Status.APPROVED, Action.ASSIGN))
    numbers = Counter(assigned)
    counts: Counter[Series] = Counter()
    for number, block in blocks_holding(numbers).items():
        counts[block.series] += numbers[number]
    return {series: count / days for series, count in counts.items()}


def _week(monday: date) -> Week:
    start, end = (
        timezone.make_aware(datetime.combine(monday + timedelta(days), time.min)) for days in (0, 7)
    )
    decided = Application.objects.filter(decided_at__gte=start, decided_at__lt=end)
    counts = dict(decided.values_list("status").annotate(count=Count("*")))
    return Week(monday, counts.get(Status.APPROVED, 0), counts.get(Status.REJECTED, 0))
