from datetime import date

import pytest

from identities.models import Assignment, BlockCursor, LapsedNumber
from tests.imports.helpers import flags, load, record, ship
from tests.support.records import cancel, make_ship

pytestmark = pytest.mark.django_db
NUMBER = "316000001"
FIRST = ship(name="First", assigned_on="1990-01-01", cancelled_on="1995-06-01")
SECOND = ship(name="Second", assigned_on="2000-06-01", cancelled_on="2010-01-01")


def test_a_number_is_dormant_from_its_last_cancellation_in_any_order_of_rows():
    load([SECOND, FIRST])
    lapsed = LapsedNumber.objects.get()
    assert (lapsed.cancelled_on, lapsed.withdrawn_on) == (date(2010, 1, 1), date(2010, 1, 1))
    assert (record(NUMBER).station.name, flags(NUMBER)) == ("Second", {})
    assert make_ship().number == "316000002"
    assert "2 unchanged" in load([FIRST, SECOND]).out


def test_holders_may_come_in_separate_files():
    load([FIRST])
    load([SECOND])
    assert LapsedNumber.objects.get().cancelled_on == date(2010, 1, 1)
    load([ship(name="Third", assigned_on="2015-01-01")])
    assert (Assignment.objects.count(), LapsedNumber.objects.count()) == (3, 0)
    assert (BlockCursor.objects.get().in_use, flags(NUMBER)) == (1, {})


@pytest.mark.parametrize("separately", [False, True])
def test_a_reuse_one_day_early_goes_in_flagged(separately):
    early = ship(name="Third", assigned_on="2014-12-31")
    for rows in ([early], [SECOND]) if separately else ([early, SECOND],):
        load(rows)
    assert flags(NUMBER) == {"number": "early_reuse"}
    assert not LapsedNumber.objects.exists()


@pytest.mark.parametrize(
    "cells", [{}, {"name": ""}, {"name": "Renamed", "assigned_on": "1999-01-01"}]
)
def test_an_old_file_never_revives_a_number_cancelled_here(cells):
    load([ship(assigned_on="1999-01-01")])
    cancel(record(NUMBER))
    result = load([ship(**cells)], "--update")
    assert "never revives" in result.err
    assert not Assignment.objects.active().exists()


def test_a_device_number_may_be_registered_twice():
    rows = [ship("970011234", name=""), ship("970011234", name="", applicant_name="Fictional, Bea")]
    assert "2 new, 0 unchanged, 0 differing, 1 repeated" in load([*rows, rows[0]]).out
    assert "2 unchanged" in load(rows[::-1]).out
    assert "1 new" in load([ship("970011234", applicant_name="Third, Thea")]).out
    assert Assignment.objects.active().count() == 3
