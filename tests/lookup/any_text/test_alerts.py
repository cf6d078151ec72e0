"""The desk, given an alert as it arrived."""

import re

from tests.formats.test_alerts import SARSAT, ais, sentence
from tests.lookup.any_text.helpers import PETREL, TERN, numbers
from tests.lookup.cases import BEACON
from tests.support.people import signed_in
from tests.support.records import make_record


def test_an_alert_stands_above_the_card(ships, desk):
    page = desk(sentence(f"CDDSC,12,{PETREL}0,12,05,00,1443006324,2019,,,S,"))
    places = [page.index(text) for text in ("Sinking", "44° 30′ N", "20:19 UTC", "<h1", "tel:")]
    assert places == sorted(places)


def test_a_relay_leads_with_the_casualty(ships, ask, desk):
    by_dsc = sentence(f"CDDSC,16,{TERN}0,12,12,00,1443006324,2019,{PETREL}0,01,S,")
    by_voice = (
        f"MAYDAY RELAY, this is Tin Tern II, {TERN}, received the following from Paper Petrel"
    )
    for text in (by_dsc, by_voice):
        answer = ask(text)
        assert (numbers(answer), answer["items"][1]["match"]) == ([PETREL, TERN], "sender")
        assert answer["conflict"] == []
    assert re.search(r"Casualty.*Paper Petrel.*Sent by.*Tin Tern", desk(by_dsc), re.DOTALL)
    assert "tel:" not in desk(by_dsc.replace(PETREL, "235001234"))


def test_an_alert_follows_the_reader_to_whichever_card_they_choose(rescuer, desk):
    for _copy in range(2):
        make_record("mob", number="972011234")
    link, _other = re.findall(
        r'href="(/en/desk/records/[^"]+)', desk(ais(type=1, mmsi=972011234, status=14))
    )
    assert "Man overboard" in signed_in(rescuer).get(link).text


def test_what_a_ship_broadcasts_stays_text(ships, desk):
    page = desk(ais(type=5, shipname="<B>PETREL</B>"))
    assert "&lt;B&gt;PETREL" in page and "<B>" not in page


def test_a_cospas_sarsat_alert_finds_its_beacon_even_with_a_slip(ships, ask):
    assert [(item["match"], item["guess"]) for item in ask(SARSAT)["items"]] == [("beacon", False)]
    slipped = ask(SARSAT.replace(BEACON, BEACON[:-1] + "O"))
    assert [(item["number"], item["guess"]) for item in slipped["items"]] == [(PETREL, True)]


def test_a_bystander_is_not_taken_for_the_casualty(ships, ask, desk):
    passing = ais(type=5, shipname="PAPER PETREL", callsign="CFA2345")
    unnamed = sentence("CDDSC,16,0031600010,12,12,00,1443006324,2019,9999999999,01,S,")
    assert numbers(ask(f"{unnamed} {passing}")) == []
    assert numbers(ask(sentence(f"CDDSC,12,{TERN}0,12,05,00,,,,,S,") + passing)) == [TERN]
    assert "tel:" not in desk(f"DSC 2350012340 sinking, Paper Petrel is standing by, {PETREL}")
    relay = sentence(f"CDDSC,16,{TERN}0,12,12,00,,,2350012340,01,S,")
    assert [each["match"] for each in ask(f"{relay} Tin Tern II")["items"]] == ["sender"]


def test_a_note_that_speaks_of_an_alert_keeps_its_other_facts(ships, ask):
    assert ask(f"SARSAT hit, MMSI {TERN}, probably Paper Petrel CFA2345")["conflict"]
    assert ask(f"{SARSAT}END OF MESSAGE\nCaller says Tin Tern II, {TERN}")["conflict"]
