"""The desk, given a number or beacon that is garbled or has no record."""

import io
import re

import pytest
from django.core.management import call_command

from identities.numbering.withholding import withhold
from tests.formats.test_alerts import sentence
from tests.lookup.any_text.helpers import NOT_IDA, PETREL, TERN, numbers
from tests.lookup.cases import BEACON
from tests.support.people import api, signed_in
from tests.support.records import cancel, make_record, make_ship


def test_every_slip_in_a_beacons_id_finds_its_ship_as_a_guess(ships, ask):
    slips = {BEACON[:at] + new + BEACON[at + 1 :] for at in range(15) for new in "0123456789ABCDEF"}
    slips.remove(BEACON)
    assert len(slips) == 225
    found = {
        slip: [(item["number"], item["guess"]) for item in ask(slip)["items"]] for slip in slips
    }
    assert {slip for slip, items in found.items() if items != [(PETREL, True)]} == set()


def test_a_slip_in_the_end_of_a_long_id_is_a_guess_too(ask):
    make_ship(beacons=[{"type": "epirb", "hex_id": "A794039823D000000000000"}])
    for typed, is_guess in (("A794039823D000000000000", False), ("A794039823D000000000100", True)):
        for text in (typed, f"EPIRB heard, {typed}"):
            assert [item["guess"] for item in ask(text)["items"]] == [is_guess]


def test_one_more_fact_narrows_the_numbers_near_an_exact_hit(ships, rescuer, desk):
    other = make_ship(chosen="316041083", name="Other Decoy", **NOT_IDA)
    (address,) = re.findall(r'href="([^"]+)">Not this vessel', desk(TERN))

    def near(fact):
        page = signed_in(rescuer).get(address, {"q": fact}).text
        assert page.count(">Guess<") == page.count("/desk/records/")
        return list(map(int, re.findall(r"/desk/records/(\d+)", page)))

    assert near("") == [ships[0].pk, other.pk]
    for fact in ("white", "sloop", "30 ft", "Halifax", "payper petril", "petrel", "CFA2345"):
        assert near(fact) == [ships[0].pk], fact
    assert near("yellow") == []


def test_a_withheld_number_names_its_issuer_and_no_stranger(ships, ask, desk, client, rescuer):
    call_command(
        "withhold",
        "316041029",
        reason="Delegated block",
        issuer="Pretend Club",
        stdout=io.StringIO(),
    )
    for text in ("316041029", "3160410290", sentence("CDDSC,12,3160410290,12,05,00,,,,,S,")):
        assert ask(text)["items"] == []
        assert ["Issuer", "Pretend Club"] in ask(text)["explanations"][0]["facts"]
        assert "Delegated block" in desk(text) and "Petrel" not in desk(text)
    assert "Pretend Club" in api(rescuer).get("/api/v1/identities/316041029").json()["detail"]
    assert "Delegated" not in client.get("/api/v1/identities/316041029").text
    assert "Delegated" not in client.get("/en/search/", {"q": "316041029"}).text


def test_a_cancelled_card_says_that_its_number_is_withheld_now(ships, desk):
    withhold([cancel(ships[0]).number], "A block", "Delegated block", None, issuer="Pretend Club")
    assert "Pretend Club" in desk(PETREL)


@pytest.mark.parametrize("typed", ["111111111", "1193046", "001193046", "123456789", "000000000"])
def test_a_factory_default_is_named(desk, typed):
    for text in (typed, f"heard {typed} on 16"):
        assert "factory default" in desk(text)


def test_seven_digits_are_read_as_a_coast_station(ask, desk):
    make_ship(chosen="316001125")
    coast = make_record("coast", name="Invented Head", chosen="003160011")
    assert numbers(ask("3160011"))[0] == coast.number
    page = desk("3160011")
    assert page.index("Invented Head") < page.index("Paper Petrel")
    assert "United States" in desk("3669999")
