from datetime import date, timedelta

import pytest
import time_machine
from django.core.cache import cache
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from applications.dashboard import figures
from applications.dashboard.alerts import alerts
from applications.models import Application
from identities.formats.series import Series
from identities.models import StaleNumber
from identities.numbering.dormancy import add_edition
from identities.numbering.usage import series_usage
from identities.numbering.withholding import withhold
from registry.jobs.heartbeat import record_heartbeat
from registry.jobs.models import JobRun
from registry.mail.models import Message
from tests.support.records import cancel, make_record, make_ship
from tests.support.series import leave_only

pytestmark = pytest.mark.django_db


def ago(**span):
    return timezone.now() - timedelta(**span)


def applications(count, **fields):
    rows = (Application(action="assign", language="en", **fields) for _ in range(count))
    Application.objects.bulk_create(rows)


def warnings():
    return [alert.text for alert in alerts(series_usage())]


@pytest.fixture
def calm():
    record_heartbeat()
    add_edition(timezone.localdate())
    assert warnings() == []


def test_the_queue_is_counted_by_age():
    for days, count in ((0.5, 1), (2.9, 2), (3.1, 3), (400, 4)):
        applications(count, status="submitted", submitted_at=ago(days=days))
    applications(1, status="in_review", submitted_at=ago(days=8))
    applications(9, status="returned", submitted_at=ago(days=8))
    assert [count for _label, count in figures.queue_ages()] == [1, 2, 3, 1, 0, 4]


@time_machine.travel("2026-03-11 17:00Z")
def test_weeks_begin_on_monday_in_the_registrys_time_zone():
    applications(2, status="approved", decided_at="2026-03-09 04:30Z")
    applications(1, status="rejected", decided_at="2026-03-09 03:30Z")
    applications(5, status="withdrawn", decided_at="2026-03-09 03:30Z")
    assert figures.decisions_by_week()[:2] == [
        figures.Week(date(2026, 3, 9), 2, 0),
        figures.Week(date(2026, 3, 2), 0, 1),
    ]


def test_each_number_is_counted_once():
    with time_machine.travel("2010-01-01"):
        records = [make_record("aircraft") for _ in range(4)]
        cancel(records[0])
    cancel(records[1])
    cancel(records[2])
    for reason in ("one", "another"):
        withhold([records[2].number, records[3].number, "111316500"], "", reason, None)

    def aircraft():
        (usage,) = (each for each in series_usage() if each.series == Series.AIRCRAFT)
        return usage.used, usage.dormant, usage.withheld, usage.free, usage.awaiting_editions

    assert aircraft() == (1, 2, 2, 994, 1)
    assert any("wait for two editions: 1." in text for text in warnings())
    add_edition(date(2011, 1, 1))
    add_edition(date(2012, 1, 1))
    assert aircraft() == (1, 1, 2, 995, 0)


@pytest.mark.parametrize(("left", "warning"), [(99, "nine tenths"), (0, "has run out")])
def test_a_series_is_warned_of_by_the_share_left(calm, left, warning):
    leave_only(Series.AIRCRAFT, left)
    (text,) = warnings()
    assert warning in text


def test_a_series_is_warned_of_by_its_pace(calm):
    applications(240, status="approved", number="111316001", decided_at=ago(days=30))
    assert warnings() == []
    applications(30, status="approved", number="111316001", decided_at=ago(days=30))
    cache.delete("numbers-a-day")  # a pace judged from so many is kept for some minutes
    (text,) = warnings()
    assert "Free: 999. Days at this pace: 333." in text


def test_what_has_stalled_is_warned_of(calm):
    make_ship()
    Message.objects.create(to="a@example.org")
    assert warnings() == []
    StaleNumber.objects.update(since=ago(days=8))
    Message.objects.update(created_at=ago(hours=1))
    JobRun.objects.create(name="audit", failed_at=ago(hours=1))
    job, itu, mail = warnings()
    assert "“Audit the register” failed" in job
    assert "waiting to go to ITU" in itu
    assert "undelivered" in mail


def test_a_silent_worker_and_missing_editions_are_warned_of():
    worker, editions = warnings()
    assert "worker is silent" in worker
    assert "No edition" in editions
    add_edition(date(2020, 1, 1))
    assert "last recorded edition" in warnings()[1]


def test_queries_do_not_grow_and_slow_counts_are_kept(boss):
    def queries():
        with CaptureQueriesContext(connection) as made:
            assert boss.get("/en/supervision/").status_code == 200
        return len(made)

    withhold(["316000011"], "One", "So that there is something to count", None)
    when_empty = queries()
    assert when_empty <= 32
    applications(50, status="submitted", submitted_at=ago(days=2))
    leave_only(Series.CRAFT, 10)
    assert queries() <= when_empty
    assert queries() <= when_empty - 2
    assert "9,989" in boss.get("/en/supervision/").text
