"""What the dashboard counts. Each count reads one range of an index."""

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from applications.models import WAITING, Action, Application, Status
from applications.queries import has_status
from identities.formats.series import Series
from identities.numbering.blocks import blocks_holding
from registry.db._compiled import compiled
from registry.db.sql import fetch

_WEEKS_SHOWN = 8
_PACE_DAYS = 90
_PACE_SAMPLE = 500
_LONG_AGO = datetime(1970, 1, 1, tzinfo=UTC)
_WAITING_SINCE = (
    f"count(*) FROM applications_application a WHERE {has_status(*WAITING)} "
    "AND submitted_at >= %s AND submitted_at < %s"
)
_DECIDED_WITHIN = (
    f"count(*) FILTER (WHERE {has_status(Status.APPROVED)}), "
    f"count(*) FILTER (WHERE {has_status(Status.REJECTED)}) "
    "FROM applications_application a WHERE decided_at >= %s AND decided_at < %s"
)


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
    spans = list(zip([*edges[1:], _LONG_AGO], edges, strict=True))
    counts = _for_each(spans, _WAITING_SINCE)
    return [(label, count) for (_days, label), (count,) in zip(ages, counts, strict=True)]


def decisions_by_week() -> list[Week]:
    """The present week first."""
    today = timezone.localdate()
    mondays = [today - timedelta(today.weekday(), weeks=back) for back in range(_WEEKS_SHOWN)]
    spans = [(_start_of(monday), _start_of(monday + timedelta(weeks=1))) for monday in mondays]
    counts = _for_each(spans, _DECIDED_WITHIN)
    return [Week(monday, *both) for monday, both in zip(mondays, counts, strict=True)]


def numbers_a_day() -> dict[Series, float]:
    """Each series' recent pace, judged from the latest approvals."""
    return _pace_and_sample()[0]


def _pace_and_sample() -> tuple[dict[Series, float], int]:
    now = timezone.now()
    sample = _latest_decisions(now - timedelta(_PACE_DAYS))
    days: float = _PACE_DAYS
    if len(sample) == _PACE_SAMPLE:
        days = max((now - (sample[-1][0] or now)) / timedelta(1), 1)
    assigned = (Status.APPROVED, Action.ASSIGN)
    numbers = Counter(row[3] for row in sample if row[1:3] == assigned)
    counts: Counter[Series] = Counter()
    for number, block in blocks_holding(numbers).items():
        counts[block.series] += numbers[number]
    return {series: count / days for series, count in counts.items()}, len(sample)


@compiled
def _latest_decisions(after: datetime) -> QuerySet[Application, Any]:
    """Of any status: given one, a planner may sort every approval ever made."""
    recent = Application.objects.filter(decided_at__gt=after).order_by("-decided_at")
    return recent.values_list("decided_at", "status", "action", "number")[:_PACE_SAMPLE]


def _for_each(spans: list[tuple[datetime, datetime]], counts: str) -> list[tuple[int, ...]]:
    """Asks for the counts of every span at once."""
    selects = [f"SELECT {place}, {counts}" for place in range(len(spans))]
    edges = [connection.ops.adapt_datetimefield_value(edge) for span in spans for edge in span]
    return [row[1:] for row in sorted(fetch(" UNION ALL ".join(selects), edges))]


def _start_of(day: date) -> datetime:
    return timezone.make_aware(datetime.combine(day, time.min))
