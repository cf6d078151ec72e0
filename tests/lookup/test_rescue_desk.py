import re

import pytest

from applications.models import Action, Application, Report, Status
from identities import register
from identities.register import Cause
from tests.lookup.cases import BEACON, apply_for, busy_ship
from tests.support.people import api, signed_in
from tests.support.records import cancel, make_record, make_ship


@pytest.fixture
def desk(rescuer):
    client = signed_in(rescuer)
    return lambda text: client.get("/en/desk/", {"q": text}, follow=True).text


@pytest.fixture
def card(rescuer):
    return lambda record: signed_in(rescuer).get(f"/en/desk/records/{record.pk}/").text


def test_a_number_opens_its_card_with_the_emergency_contact_first(desk):
    page = desk(make_ship().number)
    assert re.findall(r'href="tel:([^"]+)', page) == ["+19025550112", "+19025550111"]
    assert "Persons on board" in page
    assert "last confirmed this record" in page


def test_the_card_shows_the_buyer_earlier_holders_and_linked_stations(card):
    page = card(busy_ship())
    expected = ["Fictional, Bea", "tel:+12505550121", "Former, Fay", "Bygone, Ben", "Old Decoy"]
    expected += ["Tender", "Paper Fleet", BEACON, "Dark blue"]
    assert [text for text in expected if text not in page] == []


def test_a_cancelled_card_leads_to_the_present_holder(card):
    ship = busy_ship()
    old = type(ship).objects.get(number=ship.number, cancelled_on__isnull=False)
    page = card(old)
    assert "since been given to another station" in page
    assert f"/desk/records/{ship.pk}/" in page
    assert "Bygone, Ben" in page


def test_a_replaced_number_leads_to_the_new_one(card):
    old = make_ship()
    register.amend(old, {"inmarsat": "c"}, Cause())
    new = register.renumber(old, Cause())
    assert f"/desk/records/{new.pk}/" in card(old)


def test_a_shared_device_number_shows_every_registration(desk, card):
    first = make_record("mob", number="972011234", applicant_name="First, Fay")
    make_record("mob", number="972011234", applicant_name="Second, Sam")
    waiting = apply_for("J", number="972011234", device_type="mob")
    assert desk("972011234").count("This number") == 3
    assert "Second, Sam" in card(first)
    assert waiting.reference in card(first)


def test_guesses_are_marked_and_never_opened_unasked(desk, rescuer):
    make_ship(chosen="316041028")
    page = desk("316041082")
    assert "No record has this number" in page
    assert "Guesses: not the number that you entered" in page
    assert "tel:" not in page
    (item,) = api(rescuer).get("/api/v1/identities", {"q": "316041082"}).json()["items"]
    assert (item["number"], item["match"], item["guess"]) == ("316041028", "guess_swap", True)


def test_a_wide_pattern_is_refused_with_its_reason(desk):
    assert "fits too many numbers" in desk("316??????")


@pytest.mark.parametrize("typed", ["paper petrel", "f/v paper", "petrel", "paper petrol"])
def test_a_boat_that_is_only_applied_for_is_found(desk, rescuer, typed):
    application = apply_for()
    for status in (Status.DRAFT, Status.REJECTED):
        apply_for(status=status)
    (link,) = re.findall(r'href="(/en/desk/pending/[^"]+)', desk(typed))
    assert "tel:+19025550112" in signed_in(rescuer).get(link).text
    (item,) = api(rescuer).get("/api/v1/identities", {"q": typed}).json()["items"]
    assert (item["status"], item["reference"]) == ("pending", application.reference)


def test_a_device_that_is_only_applied_for_is_found(desk, rescuer):
    apply_for("J", number="972011234", device_type="mob")
    assert "tel:+19025550112" in desk("972011234")
    for garbled in ("97201?234", "972011243"):
        assert "/desk/pending/" in desk(garbled)
    answer = api(rescuer).get("/api/v1/identities/972011234").json()
    assert (answer["status"], answer["emergency_phone"]) == ("pending", "+19025550112")


def test_no_pending_guess_is_made_for_a_number_with_a_record(desk):
    make_record("mob", number="972011234")
    apply_for("J", number="972011235", device_type="mob")
    assert "Guess" not in desk("972011234")


def test_a_change_that_awaits_an_officer_is_on_the_card(card):
    ship = make_ship()
    Application.objects.create(
        annex="A",
        action=Action.MODIFY,
        status=Status.SUBMITTED,
        record=ship,
        number=ship.number,
        answers={"hull_colour": "Repainted orange", "rig": None},
    )
    assert "Repainted orange" in card(ship)


def test_a_note_reaches_the_office_and_the_next_watch(rescuer, card):
    ship = cancel(make_ship())
    client, address = signed_in(rescuer), f"/en/desk/records/{ship.pk}/note/"
    assert "Say what is wrong" in client.post(address, {"text": " "}).text
    assert "gone to the office" in client.post(address, {"text": "Dead line"}, follow=True).text
    report = Report.objects.get()
    assert (report.record, report.rescuer) == (ship, rescuer)
    assert "Dead line" in card(ship)


def test_a_record_that_does_not_exist(rescuer):
    for page in ("records/1", f"records/{10**30}", "pending/NONE"):
        assert signed_in(rescuer).get(f"/en/desk/{page}/").status_code == 404
