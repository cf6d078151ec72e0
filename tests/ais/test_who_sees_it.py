from datetime import UTC, datetime

import pytest
import time_machine
from django.apps import apps
from django.urls import reverse

from applications.services.ais_findings import dismiss
from identities.models import AisFinding
from tests.ais.logs import position, static
from tests.support.people import api, signed_in
from tests.support.records import cancel, make_ship

WRONG = "316777001"
MAY, JUNE = (datetime(2024, month, 1, 12, 30, tzinfo=UTC) for month in (5, 6))


@pytest.fixture
def ship(owner):
    with time_machine.travel(datetime(2020, 1, 1, tzinfo=UTC)):
        return make_ship(owner, call_sign="CFA2345")


def page(user, route, *args, **query):
    return signed_in(user).get(reverse(route, args=args, query=query), follow=True).text


def test_last_heard_is_on_the_card_and_the_owners_page_and_nowhere_public(
    ship, save, owner, rescuer
):
    save(position(ship.number, JUNE))
    save(static(ship.number, "<B>TIN TERN", at=MAY))
    said = "2024-06-01 12:30 UTC. The name that it last sent is “&lt;B&gt;TIN TERN”."
    assert said in page(owner, "my-record", ship.pk)
    assert f"Last heard on AIS: {said}" in page(rescuer, "rescue-card", ship.pk)
    public = (
        page(None, "identity", ship.number) + api().get(f"/api/v1/identities/{ship.number}").text
    )
    assert "TERN" not in public
    assert "2024" not in public
    assert ship.number[3:] not in page(None, "search", q="TIN TERN").replace("</span><span>", "")


def test_a_log_with_no_times_does_not_pass_for_today(ship, save, rescuer):
    save(position(ship.number))
    assert "In a log with no times, checked on" in page(rescuer, "rescue-card", ship.pk)


def test_no_position_is_kept(ship, save):
    save(position(ship.number), position(WRONG))
    rows = [list(m.objects.values()) for m in apps.get_app_config("identities").get_models()]
    assert WRONG in str(rows)
    assert "44.12" not in str(rows)
    assert "63.65" not in str(rows)


def test_whoever_sends_a_cancelled_number_is_not_shown_to_its_last_holder(
    ship, save, owner, rescuer
):
    cancel(ship)
    buyer = make_ship(name="Tin Tern")
    save(static(ship.number, "TIN TERN"))
    assert "TIN TERN" not in page(owner, "my-record", ship.pk)
    card = page(rescuer, "desk", q=ship.number)
    assert "Name: “TIN TERN”" in card
    assert reverse("rescue-card", args=[buyer.pk]) in card


def test_the_card_warns_of_a_second_ship(ship, save, rescuer):
    save(*[static(ship.number, "PAPER PETREL"), static(ship.number, "TIN TERN")] * 2)
    assert "Used by two stations" in page(rescuer, "rescue-card", ship.pk)


@pytest.mark.parametrize(
    "typed", [WRONG, f"{WRONG}0", f"$CDDSC,12,{WRONG}0,12,05,00,1443006324,2019,,,S,"]
)
def test_a_rescuer_who_types_the_wrong_number_is_shown_the_ship(ship, save, rescuer, typed):
    near = make_ship(chosen="316777002", name="Tin Tern")
    save(static(WRONG, "PAPER PETREL", "CFA2345", at=MAY))
    answer = api(rescuer).get("/api/v1/identities", {"q": typed}).json()
    assert [(each["number"], each["match"], each["guess"]) for each in answer["items"]] == [
        (ship.number, "guess_ais", True),
        (near.number, "guess_digit", True),
    ]
    assert answer["heard_on_ais"][0]["evidence"] == ["name", "call_sign"]
    shown = page(rescuer, "desk", q=typed)
    assert "It sends that record’s name. It sends that record’s call sign." in shown
    assert "1 message, on May 1, 2024." in shown
    assert api().get("/api/v1/identities", {"q": WRONG}).json() == {"items": [], "next": None}


def test_a_fact_that_the_rescuer_gives_goes_before_the_guess(ship, save, rescuer):
    named = make_ship(name="Tin Tern")
    save(static(WRONG, "PAPER PETREL"))
    items = api(rescuer).get("/api/v1/identities", {"q": f"Tin Tern {WRONG}"}).json()["items"]
    assert [each["number"] for each in items] == [named.number, ship.number]


def test_a_dismissal_takes_away_the_guess_and_leaves_what_was_heard(ship, save, rescuer, officer):
    save(static(WRONG, "PAPER PETREL"), static("111111111", "PAPER PETREL", "CFA2345"))
    dismiss(AisFinding.objects.filter(number=WRONG), officer)
    assert "Name: “PAPER PETREL”" in page(rescuer, "desk", q=WRONG)
    for number in (WRONG, "111111111"):
        assert api(rescuer).get("/api/v1/identities", {"q": number}).json()["items"] == []
