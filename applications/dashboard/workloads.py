"""What each office has waiting, and how long it takes to decide."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import median
from typing import Any

from django.db.models import Count, Min, QuerySet
from django.utils import timezone

from applications.dashboard.charts import trend_line
from applications.models import WAITING, Application, Channel, Status
from registry.accounts.models import Office
from registry.db._compiled import compiled

WEEKS = 12
_DAY, _WEEK = timedelta(days=1), timedelta(weeks=1)


@dataclass(frozen=True)
class Workload:
    office: Office
    waiting: int
    oldest_days: int | None
    weeks: list[list[float]]
    """For each of the last weeks, the oldest first, the days that each decision took."""

    @property
    def decided(self) -> int:
        return sum(map(len, self.weeks))

    @property
    def median_days(self) -> float | None:
        return median(days for week in self.weeks for days in week) if self.decided else None

    @property
    def decided_trend(self) -> str:
        return trend_line([len(week) for week in self.weeks])

    @property
    def days_trend(self) -> str:
        return trend_line([median(week) if week else None for week in self.weeks])


def workloads() -> list[Workload]:
    now = timezone.now()
    waiting: dict[int | None, tuple[int, int | None]] = {
        office: (count, (now - (oldest or now)).days) for office, count, oldest in _waiting()
    }
    weeks: dict[int | None, list[list[float]]] = defaultdict(lambda: [[] for _ in range(WEEKS)])
    for office, sent, decided in _decided_by_officers(now - WEEKS * _WEEK, now):
        if sent and decided:
            weeks[office][-1 - (now - decided) // _WEEK].append((decided - sent) / _DAY)
    return [
        Workload(office, *waiting.get(office.pk, (0, None)), weeks[office.pk])
        for office in _offices()
    ]


@compiled
def _offices() -> QuerySet[Office]:
    return Office.objects.all()


@compiled
def _waiting() -> QuerySet[Application, Any]:
    in_queue = Application.objects.filter(decided_at=None, status__in=WAITING).values_list("office")
    return in_queue.annotate(count=Count("*"), oldest=Min("submitted_at"))


@compiled
def _decided_by_officers(after: datetime, until: datetime) -> QuerySet[Application, Any]:
    lately = Application.objects.filter(decided_at__gt=after, decided_at__lte=until)
    return (
        lately.exclude(officer=None)
        .exclude(status=Status.WITHDRAWN)
        .exclude(channel=Channel.OFFICE)
        .values_list("office", "submitted_at", "decided_at")
    )
