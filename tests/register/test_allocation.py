import pytest
from django.db import IntegrityError, transaction

from identities.formats.series import Series
from identities.models import Assignment, BlockCursor, Holder, Station, Withholding
from identities.numbering.allocator import SeriesExhausted
from identities.numbering.withholding import release, withhold
from registry.errors import Refused
from tests.support.records import cancel, make_record, make_ship
from tests.support.series import leave_only

pytestmark = pytest.mark.django_db


def test_ordinary_ships_pass_over_the_numbers_that_end_in_zero():
    numbers = [make_ship().number for _ in range(10)]
    assert numbers[-2:] == ["316000009", "316000011"]


def test_inmarsat_decides_the_trailing_zeros():
    assert make_ship(inmarsat="c").number == "316000010"
    assert make_ship(inmarsat="b_or_m").number == "316001000"


def test_a_chosen_number_is_passed_over_later():
    make_ship(chosen="316000002")
    assert [make_ship().number, make_ship().number] == ["316000001", "316000003"]


@pytest.mark.parametrize(
    ("number", "cause"),
    [
        ("316000001", "in use"),
        ("316000002", "dormant until"),
        ("316000005", "withheld: heard on the air"),
        ("316000010", "not a number of the series"),
        ("366000001", "not a number of the series"),
    ],
)
def test_an_officers_choice_obeys_the_same_rules(number, cause):
    make_ship()
    cancel(make_ship())
    withhold(["316000005"], "one", "heard on the air", None)
    with pytest.raises(Refused, match=cause):
        make_ship(chosen=number)


def test_a_released_number_is_the_lowest_never_used_again(cursors_keep_up):
    withhold(["316000001"], "one", "delegated", None)
    assert make_ship().number == "316000002"
    release(Withholding.objects.get(), None)
    assert [make_ship().number, make_ship().number] == ["316000001", "316000003"]


def test_a_cursor_that_lags_gives_the_same_numbers_and_catches_up():
    withhold([f"3160000{at:02}" for at in range(2, 50)], "many", "delegated", None)
    assert make_ship().number == "316000001"
    assert [make_ship().number, make_ship().number] == ["316000051", "316000052"]
    assert BlockCursor.objects.get(series=Series.SHIP_TYPE_0).position == "316000051"
    release(Withholding.objects.get(), None)
    assert [make_ship().number, make_ship().number] == ["316000002", "316000003"]


def test_a_number_stays_withheld_until_every_reason_is_released():
    withhold(["316000001"], "one", "delegated", None)
    withhold(["316000001"], "one", "heard on the air", None)
    release(Withholding.objects.get(reason="delegated"), None)
    assert make_ship().number == "316000002"


def test_withholding_passes_over_what_is_in_use_and_can_be_repeated():
    make_ship()
    numbers = ["316000000", "316000001", "316000002"]
    first = withhold(numbers, "three", "delegated", None)
    again = withhold(numbers, "three", "delegated", None)
    assert (first.never_allocated, first.in_use, first.withheld) == (1, 1, 1)
    assert (again.withheld, again.already_withheld, Withholding.objects.count()) == (0, 1, 1)


def test_an_exhausted_series_never_borrows_from_another():
    leave_only(Series.SHIP_TYPE_3, 1)
    make_ship(inmarsat="b_or_m")
    with pytest.raises(SeriesExhausted, match="none is due to come free"):
        make_ship(inmarsat="b_or_m")
    assert Station.objects.count() == 1


def test_the_next_mid_is_used_when_one_is_full(settings):
    settings.PROFILE = settings.PROFILE.model_copy(update={"mids": ("367", "366")})
    leave_only(Series.AIRCRAFT, 1)
    assert [make_record("aircraft").number for _ in range(2)] == ["111367001", "111366001"]


def test_a_reserved_number_is_never_allocated(settings):
    settings.PROFILE = settings.PROFILE.model_copy(update={"reserved_numbers": ("003160001",)})
    assert make_record("coast").number == "003160002"


def test_the_database_itself_refuses_a_number_active_twice():
    number = make_ship().number
    station = Station.objects.create(kind="ship")
    holder = Holder.objects.create(station=station)
    with pytest.raises(IntegrityError), transaction.atomic():
        Assignment.objects.create(number=number, station=station, holder=holder)


def test_a_device_number_may_be_registered_twice():
    for _ in range(2):
        make_record("mob", number="972011234", device_type="mob")
    assert Assignment.objects.active().filter(number="972011234").count() == 2
