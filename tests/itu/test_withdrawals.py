"""The day from which editions count towards a number's dormancy."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from identities import register
from identities.itu import batches, ledger
from identities.models import Notice, StaleNumber
from identities.register import Cause
from tests.itu.helpers import actions, amend, export, make_craft, notify, prepare, withdrawn_on
from tests.support.records import cancel, make_record, make_ship

pytestmark = pytest.mark.django_db


@pytest.fixture
def later():
    """Moves the clock on by ten days, and returns the new date."""
    with time_machine.travel(timezone.now()) as clock:

        def move_on():
            clock.shift(timedelta(days=10))
            return timezone.localdate()

        yield move_on


def imported(*records, already_notified=False):
    StaleNumber.objects.all().delete()
    ledger.note_imported(records, already_notified)


def test_it_is_the_day_that_the_suppression_is_sent(later):
    ship = make_ship()
    craft = make_craft(ship)
    notify()
    cancel(ship)
    prepare()
    assert (withdrawn_on(ship), withdrawn_on(craft)) == (None, None)
    sent_on = later()
    notify()
    later()
    make_ship(), notify()
    assert (withdrawn_on(ship), withdrawn_on(craft)) == (sent_on, sent_on)


def test_it_is_the_cancellation_day_if_itu_never_held_the_number(later):
    in_discarded_batch = make_ship()
    batch = prepare()
    never_batched = make_ship()
    cancelled_on = cancel(in_discarded_batch).cancelled_on
    cancel(never_batched)
    assert (withdrawn_on(in_discarded_batch), withdrawn_on(never_batched)) == (None, cancelled_on)
    later()
    batches.discard(batch)
    assert (withdrawn_on(in_discarded_batch), notify()) == (cancelled_on, [])


def test_a_discarded_suppression_is_still_owed():
    ship = make_ship()
    notify()
    cancel(ship)
    batches.discard(prepare())
    assert (withdrawn_on(ship), notify()) == (None, [("S", ship.number)])


def test_a_suppression_does_not_count_while_an_add_is_waiting_behind_it():
    ship = make_ship()
    notify()
    cancelled = cancel(ship)
    suppression = prepare()
    register.reinstate(cancelled, Cause())
    prepare()
    cancel(ship)
    batches.mark_sent(suppression)
    assert withdrawn_on(ship) is None


@pytest.mark.parametrize("kind", ["craft", "handheld"])
def test_what_a_ship_carries_is_withdrawn_with_the_ship_s_next_line(settings, later, kind):
    settings.PROFILE = settings.PROFILE.model_copy(update={"link_handhelds": True})
    ship = make_ship()
    carried = make_record(kind, parent_mmsi=ship.number)
    assert ledger.last_told(carried) is None
    notify()
    assert ledger.last_told(carried) == ledger.last_told(ship) is not None
    cancel(carried)
    assert withdrawn_on(carried) is None
    sent_on = later()
    assert (notify(), withdrawn_on(carried)) == ([("M", ship.number)], sent_on)


def test_an_imported_ship_is_an_add_or_if_cancelled_first_a_suppression():
    kept, gone, hidden = make_ship(), make_ship(), make_ship(disclosed=False)
    craft = make_craft(gone)
    imported(kept, gone, hidden, craft)
    cancel(gone), cancel(hidden)
    assert [withdrawn_on(each) is None for each in (gone, craft, hidden)] == [True, True, False]
    assert notify() == [("A", kept.number), ("S", gone.number)]
    assert None not in (withdrawn_on(gone), withdrawn_on(craft))


def test_an_imported_ship_made_undisclosed_is_suppressed_without_its_details():
    ship = make_ship()
    imported(ship)
    register.set_disclosed(ship, False, Cause())
    assert [list(filter(None, row)) for row in export()] == [
        ["S", "PAPER PETREL", ship.number, "CAN"]
    ]


def test_an_import_that_is_already_notified_counts_as_sent():
    ship, nameless = make_ship(), make_ship(name=None)
    for _twice in range(2):
        imported(ship.number, nameless.number, already_notified=True)
    assert (export(), Notice.objects.count(), ledger.unexplained_differences()) == ([], 2, [])
    amend(ship, persons=6)
    cancel(nameless)
    assert actions(export()) == [("M", ship.number), ("S", nameless.number)]
