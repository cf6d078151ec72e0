"""Times each use of plain SQL beside its twin in the ORM, in turns. Gives both in milliseconds.

Plain SQL is harder to read, so it stays only while it is clearly the faster.
"""

import time
from collections.abc import Callable
from datetime import timedelta
from itertools import islice, pairwise
from statistics import median

from django.db import transaction
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone
from pydantic_core import from_json

from applications import queries
from applications.checks.duplicates import registered_doubles
from applications.dashboard.figures import decisions_by_week
from applications.models import Application, Status
from benchmarks.client import WrongAnswer
from identities.db.queries import members_of, records_of
from identities.formats.series import Series
from identities.models import (
    Applicant,
    Assignment,
    BlockCursor,
    Holder,
    LapsedNumber,
    SearchField,
    SearchKey,
    Station,
    WithheldNumber,
)
from identities.models.applicants import APPLICANT_ROWS
from identities.numbering import allocator
from identities.numbering.blocks import blocks_of
from identities.search import probes
from identities.search.matches import Match
from identities.search.query import read_query
from identities.search.ranking import typos_of
from identities.search.scope import Scope
from lookup.services._ties import ended_tenures_of
from lookup.services.pending import pending, search_pending
from registry.accounts.models import Role, Token, User
from registry.accounts.tokens import issue_token, token_user
from registry.db.sql import as_text, one_of

_Twins = dict[str, tuple[Callable[[], object], Callable[[], object]]]


@transaction.atomic
def run(turns: int) -> dict[str, list[float]]:
    record = Assignment.objects.whole().active().earliest("pk")
    twins = _of_records(record) | _of_paperwork(record) | _of_writing(record)
    taken = {}
    for name, pair in twins.items():
        if pair[0]() != pair[1]():
            raise WrongAnswer(f"Plain SQL and the ORM differ in: {name}.")
        times = [[_milliseconds(work) for work in pair] for _turn in range(turns)]
        taken[name] = [median(own) for own in zip(*times, strict=True)]
    transaction.set_rollback(True)
    return taken


def _milliseconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return (time.perf_counter() - started) * 1000


def _active_keys(field: SearchField) -> QuerySet[SearchKey]:
    is_active = Exists(Assignment.objects.active().filter(station=OuterRef("station")))
    return SearchKey.objects.filter(is_active, field=field)


def _of_records(record: Assignment) -> _Twins:
    typos = typos_of([f"{read_query(record.station.name).names[0]}Q"])
    near = [probes.near(Match.NAME_TYPO, SearchField.NAME, typos)]
    numbers = list(Assignment.objects.values_list("number", flat=True)[:2000])
    stations = Station.objects.order_by("pk")[:2000]

    def near_by_orm() -> set[int]:
        keys = _active_keys(SearchField.NAME).filter(key__in=typos, station__disclosed=True)
        return set(keys.values_list("station", flat=True)[:200])

    return {
        "a record": (
            lambda: records_of(record.number),
            lambda: list(Assignment.objects.whole().filter(number=record.number).newest_first()),
        ),
        "a compiled queryset": (
            lambda: ended_tenures_of([record.station_id]),
            lambda: list(
                Holder.objects.filter(station__in=[record.station_id])
                .exclude(ended_at=None)
                .order_by("-id")
            ),
        ),
        "a search": (lambda: {c.station_id for c in probes.run(near, Scope(), 200)}, near_by_orm),
        "a list of numbers": (
            lambda: Assignment.objects.filter(number__in=one_of(numbers)).count(),
            lambda: Assignment.objects.filter(number__in=numbers).count(),
        ),
        "answers in bulk": (
            lambda: [from_json(text) for (text,) in stations.values_list(as_text("particulars"))],
            lambda: list(stations.values_list("particulars", flat=True)),
        ),
    }


def _of_paperwork(record: Assignment) -> _Twins:
    application = pending().earliest("pk")
    token = issue_token(User.objects.get(role=Role.RESCUER))
    digest = Token.objects.latest("pk").digest
    owner = {"applicant_name": record.holder.name, "name": record.station.name}
    namesake = Application(answers=owner)
    query = read_query(application.title)
    weeks = [timezone.now() - timedelta(weeks=back) for back in range(9)]

    def duplicates_by_orm() -> bool:
        own = SearchKey.objects.filter(station=OuterRef("station"), field=SearchField.NAME)
        names = read_query(record.station.name).names
        owners = read_query(record.holder.name).keys[SearchField.OWNER]
        owned = _active_keys(SearchField.OWNER).filter(key__in=owners)
        same = owned.filter(Exists(own.filter(key__in=names)))
        near = owned.annotate(name=Subquery(own.values("key")[:1])).order_by("-station")
        an_owner = SearchKey.objects.filter(station=OuterRef("station"), field=SearchField.OWNER)
        ownerless = _active_keys(SearchField.NAME).filter(~Exists(an_owner), key__in=names)
        stations = [
            *same.values_list("station", flat=True),
            *ownerless.values_list("station", flat=True)[:20],
            *(at for at, name in near.values_list("station", "name")[:200] if name in names),
        ]
        return bool(list(Assignment.objects.whole().filter(station__in=stations)))

    def pending_by_orm() -> bool:
        tests = (Q(name_key__in=query.names), Q(name_key__contains=query.names[0]))
        tests_in_order = (*tests, Q(name_key__in=typos_of(query.names)))
        return application in [
            each for test in tests_in_order for each in pending().filter(test)[:20]
        ]

    def decisions_by_orm() -> int:
        counts = {
            f"{status}_{at}": Count("pk", filter=Q(status=status, decided_at__range=(start, end)))
            for at, (end, start) in enumerate(pairwise(weeks))
            for status in (Status.APPROVED, Status.REJECTED)
        }
        return sum(
            Application.objects.filter(decided_at__gte=weeks[-1]).aggregate(**counts).values()
        )

    return {
        "a token": (
            lambda: token_user(token),
            lambda: Token.objects.select_related("user").get(digest=digest).user,
        ),
        "an application": (
            lambda: queries.with_reference(application.reference),
            lambda: Application.objects.get(reference=application.reference),
        ),
        "an applicant's members": (
            lambda: members_of(application.filed_for_id),
            lambda: list(User.objects.filter(applicants=application.filed_for_id)),
        ),
        "duplicates": (lambda: bool(list(registered_doubles(namesake, owner))), duplicates_by_orm),
        "waiting applications": (
            lambda: application in [hit.application for hit in search_pending(query)],
            pending_by_orm,
        ),
        "the dashboard's counts": (
            lambda: sum(week.approved + week.rejected for week in decisions_by_week()),
            decisions_by_orm,
        ),
    }


def _of_writing(record: Assignment) -> _Twins:
    block = blocks_of(Series.SHIP_TYPE_0)[0]
    details = record.holder.applicant.details

    def allocate() -> str:
        allocator.occupy(number := allocator.pick(block.series))
        return number

    def allocate_by_orm() -> str:
        cursors = BlockCursor.objects.filter(series=block.series, mid=block.mid)
        window = list(islice(block.numbers(cursors.get().position), 128))
        used, withheld = (
            model.objects.filter(number__range=(window[0], window[-1])).values_list("number")
            for model in (Assignment, WithheldNumber)
        )
        taken = set(used.union(withheld, all=True))
        cursors.update(position=(number := next(each for each in window if (each,) not in taken)))
        LapsedNumber.objects.filter(number=number).delete()
        cursors.update(in_use=F("in_use") + 1)
        return number

    return {
        "the allocator": (allocate, allocate_by_orm),
        "a new applicant": (
            lambda: APPLICANT_ROWS.insert(**details).details,
            lambda: Applicant.objects.create(**details).details,
        ),
    }
