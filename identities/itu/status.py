"""How far ITU is behind the register."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Count, Min, QuerySet, Value
from django.utils import timezone

from identities.itu.lists import LISTS, ItuList
from identities.models import Batch, HeldBackNumber, Notice, StaleNumber
from identities.models.itu import UNSENT
from registry.db._compiled import compiled

LONGEST_WAIT = timedelta(weeks=1)


@dataclass(frozen=True)
class Status:
    unbatched: int
    """Records touched since the last batch. Some may prove to read as they did."""
    in_unsent_batches: int
    held_back: int
    oldest: datetime | None
    """When the change that has waited longest was made, be it in a batch or not."""

    @property
    def pending(self) -> int:
        return self.unbatched + self.in_unsent_batches

    @property
    def is_overdue(self) -> bool:
        return self.oldest is not None and timezone.now() - self.oldest > LONGEST_WAIT


def itu_status(itu_list: ItuList | None = None) -> Status:
    """Of one list, or of all."""
    unsent = _unsent_batches([itu_list.name] if itu_list else list(LISTS))
    first, last = itu_list.numbers if itu_list else ("0" * 9, "9" * 9)
    [(unbatched, since)] = _stale(first, last)
    [(batched, batched_since)] = _notices_in(unsent) if unsent else [(0, None)]
    oldest = min(filter(None, (since, batched_since)), default=None)
    return Status(unbatched, batched, _held_back.count(first, last), oldest)


@compiled
def _unsent_batches(lists: list[str]) -> QuerySet[Batch, int]:
    return Batch.objects.filter(state__in=UNSENT, list_name__in=lists).values_list("pk", flat=True)


@compiled
def _stale(first: str, last: str) -> QuerySet[Any, Any]:
    return _count_and_oldest(StaleNumber.objects.filter(number__gte=first, number__lte=last))


@compiled
def _notices_in(batches: list[int]) -> QuerySet[Any, Any]:
    return _count_and_oldest(Notice.objects.filter(batch__in=batches))


@compiled
def _held_back(first: str, last: str) -> QuerySet[HeldBackNumber]:
    return HeldBackNumber.objects.filter(number__gte=first, number__lte=last)


def _count_and_oldest(rows: QuerySet[Any]) -> QuerySet[Any, Any]:
    """One row, as `aggregate` would give."""
    whole: QuerySet[Any, Any] = rows.order_by().annotate(whole=Value(1)).values("whole")
    whole = whole.annotate(count=Count("since"), oldest=Min("since"))
    return whole.values_list("count", "oldest")
