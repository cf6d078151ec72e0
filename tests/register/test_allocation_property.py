"""The allocator against a plain model of the rules, through random histories."""

from datetime import UTC, date, datetime, timedelta

import pytest
import time_machine
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from identities import register
from identities.formats.series import Series
from identities.models import Withholding
from identities.numbering.allocator import SeriesExhausted
from identities.numbering.dormancy import add_edition
from identities.numbering.withholding import release, withhold
from tests.support.records import cancel, make_record, make_ship
from tests.support.series import leave_only

# Two series are cut down to three numbers, so that they run out and reuse is reached.
NUMBERS = {
    "b_or_m": ["316001000", "316002000", "316003000"],
    "aircraft": ["111316001", "111316002", "111316003"],
    "c": [f"316{n:06}" for n in range(10, 1000, 10)],
    "none": [f"316{n:06}" for n in range(1, 200) if n % 10],
}
SERIES = st.sampled_from(["b_or_m"] * 3 + ["aircraft"] * 3 + ["c", "none"])
INDEX = st.integers(0, 20)
ASSIGN = st.tuples(st.just("assign"), SERIES)
CANCEL = st.tuples(st.just("cancel"), INDEX)
STEPS = st.one_of(
    ASSIGN,
    CANCEL,
    st.tuples(st.just("fill"), st.sampled_from(["b_or_m", "aircraft"])),
    st.tuples(st.just("wait"), st.sampled_from([1, 59, 365, 900, 1826])),
    st.tuples(st.just("wait_for_eve"), INDEX),
    st.tuples(st.just("publish"), st.sampled_from([0, 1, 30])),
    st.tuples(st.just("withhold"), st.sampled_from([n for s in NUMBERS.values() for n in s[:2]])),
    st.tuples(st.just("release"), INDEX),
    st.tuples(st.just("reinstate"), INDEX),
)


def five_years_after(day):
    leap_day = (day.month, day.day) == (2, 29)
    return date(day.year + 5, 3, 1) if leap_day else day.replace(year=day.year + 5)


def one_of(numbers, index):
    return sorted(numbers)[index % len(numbers)]


class Model:
    def __init__(self, clock, outcomes):
        self.clock, self.outcomes = clock, outcomes
        self.today = date(2024, 2, 28)
        self.active, self.lapsed, self.withheld, self.editions = {}, {}, set(), set()

    def expected(self, series):
        free = [n for n in NUMBERS[series] if n not in self.active and n not in self.withheld]
        if never_used := [n for n in free if n not in self.lapsed]:
            return never_used[0]
        days = {n: self.lapsed[n].cancelled_on for n in free}
        ripe = [
            (day, number)
            for number, day in days.items()
            if five_years_after(day) <= self.today and sum(e > day for e in self.editions) >= 2
        ]
        return min(ripe)[1] if ripe else None

    def assign(self, series):
        expected = self.expected(series)
        try:
            record = make_record(series) if series == "aircraft" else make_ship(inmarsat=series)
        except SeriesExhausted:
            assert expected is None
            self.outcomes.add("exhausted")
            return
        assert record.number == expected
        self.outcomes.add("reused" if self.lapsed.pop(record.number, None) else "new")
        self.active[record.number] = record

    def fill(self, series):
        for _ in range(3):
            self.assign(series)

    def cancel(self, index):
        if self.active:
            number = one_of(self.active, index)
            self.lapsed[number] = cancel(self.active.pop(number))
            assert self.lapsed[number].cancelled_on == self.today

    def reinstate(self, index):
        if numbers := self.lapsed.keys() - self.withheld:
            number = one_of(numbers, index)
            self.active[number] = register.reinstate(self.lapsed.pop(number), register.Cause())[0]

    def wait(self, days):
        self.today += timedelta(days)
        self.clock.shift(timedelta(days))

    def wait_for_eve(self, index):
        """Tries on the last day of a dormancy and on the day after."""
        if self.lapsed:
            number = one_of(self.lapsed, index)
            series = next(name for name, numbers in NUMBERS.items() if number in numbers)
            eve = five_years_after(self.lapsed[number].cancelled_on) - timedelta(1)
            self.wait(max((eve - self.today).days, 0))
            self.fill(series) if len(NUMBERS[series]) == 3 else self.assign(series)
            self.wait(1)
            self.assign(series)

    def publish(self, days_later):
        for _ in range(2):
            self.wait(days_later)
            add_edition(self.today)
            self.editions.add(self.today)

    def withhold(self, number):
        withhold([number], number, "test", None)
        if number not in self.active:
            self.withheld.add(number)

    def release(self, index):
        if self.withheld:
            number = one_of(self.withheld, index)
            release(Withholding.objects.get(description=number, released_at=None), None)
            self.withheld.remove(number)


@pytest.mark.slow
@pytest.mark.django_db
def test_no_number_is_issued_twice_from_the_wrong_series_or_a_day_early(cursors_keep_up):
    leave_only(Series.SHIP_TYPE_3, 3)
    leave_only(Series.AIRCRAFT, 3)
    outcomes = set()

    @settings(max_examples=25)
    @given(st.lists(STEPS, min_size=25, max_size=40))
    def run(steps):
        start = datetime(2024, 2, 28, 17, tzinfo=UTC).timestamp()
        with transaction.atomic(), time_machine.travel(start, tick=False) as clock:
            model = Model(clock, outcomes)
            for name, argument in steps:
                getattr(model, name)(argument)
            transaction.set_rollback(True)

    run()
    assert outcomes == {"new", "reused", "exhausted"}
