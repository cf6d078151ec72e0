"""The order in which applications are worked: an officer's own office first, oldest first."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import CharField, F, Func, Q, QuerySet, Value
from django.db.models.functions import Coalesce, Concat, Upper
from django.utils import timezone

from applications.models import WAITING, Application, Status
from applications.models.applications import UNAUDITED
from applications.services import presence
from applications.services.finding import _as_reference
from applications.workflow.states import is_own
from identities.formats.names import name_key
from identities.formats.text import fold
from registry.accounts.models import Office, User

SORTS: dict[str, F | Func] = {
    "submitted": F("submitted_at"),
    "name": F("name_key"),
    "checks": F("is_clean"),
    "request": Concat("annex", "action", output_field=CharField()),
    "owner": Upper(Coalesce("filed_for__name", Value(""))),
    "office": Coalesce("office__name", Value("")),
}
# What a row of the queue or of its download shows.
_LISTED = (
    *("reference", "annex", "action", "basis", "status", "number", "title", "answers"),
    *("applicant", "filed_for", "is_clean", "submitted_at", "is_automatic", "audited_at"),
)
_UNDECIDED = Q(decided_at=None, submitted_at__isnull=False)
_TRIED_AT_ONCE = 10


@dataclass(frozen=True)
class Filters:
    office: Office | None = None
    annex: str = ""
    action: str = ""
    show: str = ""
    q: str = ""
    sort: str = ""
    """One of `SORTS`, with a minus in front for descending."""


class Queue:
    """Unless it is sorted otherwise, two indexed lists end to end.

    Sorting by "is it my office" would read every row.
    """

    def __init__(self, applications: QuerySet[Application], officer: User, sort: str = "") -> None:
        self._key = SORTS[sort.removeprefix("-") or "submitted"]
        self._is_descending = sort.startswith("-")
        self._own_office = None if sort else officer.office_id
        order = ("-sort_key", "-id") if self._is_descending else ("sort_key", "id")
        rows = applications.alias(sort_key=self._key).order_by(*order)
        self._parts = [rows]
        if self._own_office:
            self._parts = [
                rows.filter(office=self._own_office),
                rows.exclude(office=self._own_office),
            ]

    def __iter__(self) -> Iterator[Application]:
        for part in self._parts:
            yield from part.iterator()

    def __getitem__(self, window: slice) -> list[Application]:
        start, stop = window.start or 0, window.stop
        own, *others = self._parts
        rows = list(own[start:stop])
        if others and len(rows) < stop - start:
            own_count = start + len(rows) if rows or not start else own.count()
            rows += others[0][max(start - own_count, 0) : stop - own_count]
        return rows

    def _from(self, last: Application | None) -> Iterator[Application]:
        """Round from after `last`, so that one which must wait does not come up each time."""
        parts = self._parts
        if last:
            at = int(bool(self._own_office) and last.office_id != self._own_office)
            key = Application.objects.filter(pk=last.pk).values_list(self._key, flat=True).get()
            beyond = "lt" if self._is_descending else "gt"
            later = Q(**{f"sort_key__{beyond}": key}) | Q(
                sort_key=key, **{f"id__{beyond}": last.pk}
            )
            onward = parts[at].filter(later, **{f"sort_key__{beyond}e": key})
            parts = [onward, *parts[at + 1 :], *parts[: at + 1]]
        for part in parts:
            start = 0
            while some := list(part[start : start + _TRIED_AT_ONCE]):
                start += len(some)
                yield from (each for each in some if each != last)


def queue_for(officer: User, filters: Filters) -> Queue:
    rows = _shown(officer, filters).select_related("office", "officer")
    return Queue(rows.only(*_LISTED, "office__name", "officer__email"), officer, filters.sort)


def count_in_queue(officer: User, filters: Filters, most: int) -> int:
    """It stops one past `most`."""
    # An index of statuses alone can count the whole queue, which is the usual question.
    is_whole = filters == Filters(sort=filters.sort)
    rows = Application.objects.filter(status__in=WAITING) if is_whole else _shown(officer, filters)
    return rows.values("status")[: most + 1].count()


def next_after(
    done: Application | None, officer: User, filters: Filters | None = None
) -> Application | None:
    """The next that this officer can work on, and that no colleague has taken or has open.

    It then counts as open on this officer's screen.
    """
    filters = filters or Filters()
    workable = _shown(officer, filters)
    if filters.show != "automatic":
        free = Q(status=Status.SUBMITTED) | Q(status=Status.IN_REVIEW, officer=officer)
        workable = workable.filter(free, _UNDECIDED)
    for application in Queue(workable.exclude(applicant=officer), officer, filters.sort)._from(
        done
    ):
        if not is_own(application, officer) and presence.open_case(application, officer):
            if _is_as_read(application):
                return application
            presence.leave_case(application, officer)
    return None


def _is_as_read(application: Application) -> bool:
    """A colleague may have decided it, and left it, since the list was read."""
    same = {name: getattr(application, name) for name in ("pk", "updated_at", "audited_at")}
    return Application.objects.filter(**same).exists()


def _shown(officer: User, filters: Filters) -> QuerySet[Application]:
    waiting = _UNDECIDED & Q(status__in=WAITING)
    week_ago = timezone.now() - timedelta(days=7)
    shown = {
        "clean": waiting & Q(is_clean=True),
        "attention": waiting & Q(is_clean=False),
        "late": waiting & Q(submitted_at__lt=week_ago),
        "mine": _UNDECIDED & Q(status=Status.IN_REVIEW, officer=officer),
        "returned": _UNDECIDED & Q(status=Status.RETURNED),
        "automatic": UNAUDITED,
        "all": ~Q(status=Status.DRAFT),
    }.get(filters.show, waiting)
    exact = {"office": filters.office, "annex": filters.annex, "action": filters.action}
    shown &= Q(**{name: value for name, value in exact.items() if value})
    if filters.q:
        shown &= _matching(filters.q)
    return Application.objects.filter(shown)


def _matching(text: str) -> Q:
    matching = Q(reference=_as_reference(text))
    if key := name_key(text):
        matching |= Q(number=fold(text)) | Q(name_key__gte=key, name_key__lt=f"{key}~")
    return matching
