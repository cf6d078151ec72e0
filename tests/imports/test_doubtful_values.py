from datetime import date

import pytest
from django.utils import timezone

from identities import register
from identities.models import Event, LapsedNumber
from identities.register import Cause
from tests.imports.helpers import answers, flags, load, record, ship
from tests.support.records import BUYER, cancel

pytestmark = pytest.mark.django_db
NUMBER = "316000001"


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("call_sign", "VA7EJG"),
        ("general_class", "Hovercraft of sorts"),
        ("gross_tonnage", "heavy"),
        ("applicant_phone", "ask at the wharf"),
        ("beacons", "not hex"),
        ("group_mmsi", "the fleet"),
        ("name", "N" * 101),
    ],
)
def test_a_doubtful_value_is_kept_as_typed_and_flagged(name, typed):
    rows = [ship(**{name: typed})]
    assert f"Column “{name}” has values that are kept as typed" in load(rows).err
    assert (answers(NUMBER)[name], flags(NUMBER)) == (typed, {name: "invalid"})
    assert "1 unchanged" in load(rows).out
    changed = register.amend(record(NUMBER), {"emergency_phone": "+19025550199"}, Cause())
    assert answers(NUMBER)[name] == typed
    cancel(register.transfer(changed, BUYER, Cause(), user=None))
    assert not record(NUMBER).is_active


def test_a_number_alone_is_enough():
    load("number\n316000001\n")
    assert flags(NUMBER) == {"name": "missing", "applicant_name": "missing"}


@pytest.mark.parametrize(
    ("cells", "name"),
    [
        ({"kind": "coast"}, "kind"),
        ({"status": "suspended"}, "status"),
        ({"status": "active", "cancelled_on": "2001-01-01"}, "cancelled_on"),
        ({"cancelled_on": "2999-01-01"}, "cancelled_on"),
        ({"cancelled_on": "long ago"}, "cancelled_on"),
        ({"assigned_on": "2999-01-01"}, "assigned_on"),
    ],
)
def test_in_doubt_the_number_stays_in_use_and_history_keeps_the_cell(cells, name):
    load([ship(**cells)])
    held = record(NUMBER)
    assert (held.station.kind, held.is_active, held.assigned_on) == ("ship", True, None)
    assert flags(NUMBER) == {name: "assumed"}
    assert cells[name] in Event.objects.get().note


def test_a_cancellation_with_no_date_is_dormant_from_today():
    rows = [ship(status="Annulé")]
    load(rows)
    assert LapsedNumber.objects.get().cancelled_on == timezone.localdate()
    assert flags(NUMBER) == {"cancelled_on": "assumed"}
    assert "1 unchanged" in load(rows).out


def test_unclear_disclosure_is_kept_from_the_public():
    load([ship(disclosed="ask first")])
    assert not record(NUMBER).is_public
    assert flags(NUMBER) == {"disclosed": "assumed"}


def test_a_date_in_one_column_settles_the_order_of_the_other():
    load([ship(assigned_on="03/04/2001", cancelled_on="25/12/2019")])
    assert record(NUMBER).assigned_on == date(2001, 4, 3)
