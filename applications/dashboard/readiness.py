"""How well the register would serve a rescuer, and what is waiting for someone."""

from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from applications.models import Application
from applications.models.applications import UNAUDITED
from applications.services._reports import open_reports
from identities.itu.lists import LISTS
from identities.itu.status import _unsent_batches
from identities.models import AisFinding, AisFindingState
from identities.search.selecting import Filters, Selection
from registry.cache.counts import kept_if_slow
from registry.db._compiled import compiled


@dataclass(frozen=True)
class Share:
    """Of the active records, those that pass a test, which is one of the register's filters."""

    label: str
    lacking_label: str
    filter: str
    count: int
    of: int

    @property
    def lacking(self) -> int:
        return self.of - self.count

    @property
    def per_cent(self) -> int:
        """Rounded down, so that 100 means all."""
        return 100 * self.count // self.of


@dataclass(frozen=True)
class Backlog:
    label: str
    count: int
    url: str


def shares() -> list[Share]:
    active = _count_active()
    stale = min(kept_if_slow("not-recently-confirmed", _count_stale), active)
    called = _count_active(has_telephone=True)
    return [
        Share(_("Have someone to call"), _("No one to call"), "has_telephone", called, active),
        Share(
            _("Confirmed in the last two years"),
            _("Not confirmed"),
            "recently_confirmed",
            active - stale,
            active,
        ),
    ]


def backlogs(waiting: int) -> list[Backlog]:
    queue = reverse("queue")
    always = [
        Backlog(_("Applications waiting"), waiting, queue),
        Backlog(_("Open reports"), open_reports.count(), reverse("reports")),
        Backlog(_("Unsent ITU batches"), len(_unsent_batches(list(LISTS))), reverse("itu-batches")),
        Backlog(_("Flagged records"), _count_active(flagged=True), reverse("clean-up")),
    ]
    if_any = (
        (_("Approved automatically, to check"), _unaudited.count(), f"{queue}?show=automatic"),
        (_("Heard on AIS"), _open_ais_findings.count(), reverse("ais-findings")),
    )
    return always + [Backlog(label, count, url) for label, count, url in if_any if count]


@compiled
def _unaudited() -> QuerySet[Application, Any]:
    return Application.objects.filter(UNAUDITED).values_list("pk")


@compiled
def _open_ais_findings() -> QuerySet[AisFinding, Any]:
    return AisFinding.objects.filter(state=AisFindingState.OPEN).values_list("pk")


def _count_active(**filters: bool) -> int:
    return Selection(Filters.among({"status": "active", **filters})).count()


def _count_stale() -> tuple[int, int]:
    count = _count_active(recently_confirmed=False)
    return count, count
