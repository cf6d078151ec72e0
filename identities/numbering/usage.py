"""How full each series is."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from identities.formats.series import Series
from identities.models import (
    Assignment,
    BlockCursor,
    LapsedNumber,
    WithheldNumber,
    Withholding,
)
from identities.numbering import dormancy
from identities.numbering.blocks import blocks_of, series_label
from registry.cache.counts import kept_if_slow
from registry.db._compiled import compiled
from registry.profiles import profile

_Counts = dict[str, dict[str, int]]


@dataclass(frozen=True)
class Usage:
    """Each number counts once, under the first of these that applies to it."""

    series: Series
    size: int
    used: int
    withheld: int
    dormant: int
    awaiting_editions: int
    """The dormant numbers whose years have passed."""

    @property
    def label(self) -> str:
        return series_label(self.series)

    @property
    def free(self) -> int:
        return max(self.size - self.used - self.withheld - self.dormant, 0)


def series_usage() -> list[Usage]:
    used: Counter[str] = Counter()
    for series, in_use in _in_use(list(profile().mids)):
        used[series] += in_use
    idle = _idle_counts()
    return [
        Usage(
            series,
            _size(series),
            used[series],
            *(idle[state].get(series, 0) for state in ("withheld", "dormant", "awaiting")),
        )
        for series in Series
    ]


@compiled
def _in_use(mids: list[str]) -> QuerySet[BlockCursor, tuple[str, int]]:
    return BlockCursor.objects.filter(mid__in=mids).values_list("series", "in_use")


@compiled
def _withholdings() -> QuerySet[Withholding, tuple[bool, int]]:
    """How many are in force, and how many are released."""
    in_force = Withholding.objects.annotate(is_in_force=Q(released_at=None))
    return in_force.values_list("is_in_force").annotate(Count("pk"))


@compiled
def _any_lapsed() -> QuerySet[LapsedNumber]:
    return LapsedNumber.objects.all()[:1]


def _size(series: Series) -> int:
    reserved = profile().reserved_numbers
    return sum(len(block) - sum(n in block for n in reserved) for block in blocks_of(series))


def _idle_counts() -> _Counts:
    # A supervisor's own changes are part of the key, and so show at once.
    withholdings = dict(_withholdings())
    state = repr(
        (sorted(withholdings.items()), dormancy._latest_editions(date.max), timezone.localdate())
    )
    key = f"series-usage:{hashlib.sha256(state.encode()).hexdigest()}"
    return kept_if_slow(key, lambda: _count_idle(True in withholdings))


def _count_idle(any_withheld: bool) -> tuple[_Counts, int]:
    if not (any_withheld or _any_lapsed()):
        return {"withheld": {}, "dormant": {}, "awaiting": {}}, 0
    lapsed, withheld = LapsedNumber.objects.all(), {}
    if any_withheld:
        same_number = Q(number=OuterRef("number"))
        lapsed = lapsed.filter(~Exists(WithheldNumber.objects.filter(same_number)))
        idle = WithheldNumber.objects.filter(
            ~Exists(Assignment.objects.active().filter(same_number))
        )
        withheld = dict(idle.values_list("series").annotate(Count("number", distinct=True)))
    years = dormancy.years_passed()
    editions = Q(series=Series.HANDHELD) | dormancy.editions_passed(Series.SHIP_TYPE_0)
    rows = list(
        lapsed.values_list("series").annotate(
            all=Count("pk"),
            old=Count("pk", filter=years),
            free=Count("pk", filter=years & editions),
        )
    )
    counts = {
        "withheld": withheld,
        "dormant": {series: count - free for series, count, _old, free in rows},
        "awaiting": {series: old - free for series, _count, old, free in rows},
    }
    return counts, sum(counts["withheld"].values()) + sum(row[1] for row in rows)
