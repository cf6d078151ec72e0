"""The desk, given several facts at once or a whole call."""

import csv
import io
import re

import pytest
from django.core.management import call_command
from hypothesis import given, settings
from hypothesis import strategies as st

from lookup.models import Access
from tests.lookup.any_text.helpers import NOT_IDA, PETREL, TERN, numbers, read_as
from tests.lookup.cases import BEACON, apply_for
from tests.support.paperwork import approve, file
from tests.support.people import api
from tests.support.records import make_ship

_READINGS = {
    "PAPER PETREL 316 041 028": "number 316041028 | name PAPER PETREL",
    "Paper Petrel CFA 2345": "call_sign CFA2345 | name PAPER PETREL",
    "call sign: cfa2345": "call_sign CFA2345",
    "Charlie Foxtrot Alpha two tree fower fife": "call_sign CFA2345",
    "three one six, zero four one, zero two eight": "number 316041028",
    "trois cent seize zéro quarante et un zéro vingt-huit": "number 316041028",
    "three sixteen oh four one oh two eight "
    "three one six zero four one zero two eight": "number 316041028",
    "papa alfa papa echo romeo papa echo tango romeo echo lima": "name PAPERPETREL",
    "who is 316041028?": "number 316041028",
    "Paper Petrel 3160?1028": "number 3160?1028 | name PAPER PETREL",
    "IMO 9074729, official number 812345": "imo_number 9074729 | official_number 812345",
    "EPIRB A78D0 05970 40401 at 14:35": f"beacon {BEACON}",
    "Paper Petrel, tel (902) 555-0112": "telephone 9025550112 | name PAPER PETREL",
    "petrel 555-0112": "telephone 5550112 | name PETREL",
    "mail from Ida@example.org": "email ida@example.org",
    "Paper Petrel Ida Invented": "name PAPER PETREL | person IDA INVENTED",
    "Ashore Invented rang to say that they are overdue": "person ASHORE INVENTED",
    "we saw paper petrel near the harbour around noon": "name PAPER PETREL",
    "MAYDAY MAYDAY MAYDAY this is Payper Petril Payper Petril, position 44°30.2'N 063°24.1'W at "
    "2019 UTC, taking on water, 3 persons on board, channel 16, over": "name PAYPER PETRIL",
    "Mayday ici Paper Petrel, indicatif Charlie Foxtrot Alfa deux trois quatre cinq, 44 30 nord "
    "063 24 ouest, quatre personnes à bord": "call_sign CFA2345 | name PAPER PETREL",
    "white sloop about 32 ft out of Halifax": "colour white | type sloop | "
    "length 32 ft (9.8 m) | home_port HALIFAX",
    "voilier blanc d’environ 9,5 m de Halifax": "colour blanc | type voilier | "
    "length 9.5 m | home_port HALIFAX",
    "thirty-foot sailboat, white hull": "colour white | type sailboat | length 30 ft (9.1 m)",
}


def test_each_text_is_read_and_leads_to_its_ship(ships, ask):
    answers = {text: ask(text) for text in _READINGS}
    assert {text: read_as(answer) for text, answer in answers.items()} == _READINGS
    assert [text for text, answer in answers.items() if numbers(answer)[:1] != [PETREL]] == []
    assert [text for text, answer in answers.items() if answer["conflict"]] == []


def test_a_name_that_ends_in_a_number_is_kept_apart_from_what_is_spelt_after_it(ships, ask):
    answer = ask("this is Tin Tern two three one six zero four one zero eight two")
    assert read_as(answer) == "number 316041082 | name TIN TERN 2"


@pytest.mark.parametrize("name", ["White Yacht", "Mayday", "Tango Charlie Echo", "Over 1234567"])
def test_a_ship_whose_name_reads_as_facts_comes_first_for_it(ships, ask, name):
    ship = make_ship(name=name, hull_colour="Red")
    assert (numbers(ask(name))[0], ask(name)["items"][0]["guess"]) == (ship.number, False)


def test_facts_that_agree_open_the_card(ships, desk):
    page = desk(f"Paper Petrel {PETREL}")
    assert "tel:+19025550112" in page and "Read as" in page
    assert Access.objects.get().record_id == ships[0].pk


def test_facts_that_differ_show_both_ships_and_open_neither(ships, ask, desk):
    answer = ask(f"Paper Petrel {TERN}")
    assert [(item["number"], item["guess"]) for item in answer["items"]] == [
        (PETREL, True),
        (TERN, False),
    ]
    assert [(each["kind"], each["number"]) for each in answer["conflict"]] == [
        ("name", PETREL),
        ("number", TERN),
    ]
    assert answer["items"][1]["differs"] == [{"kind": "name", "value": "PAPER PETREL"}]
    assert "point to different vessels" in desk(f"Paper Petrel {TERN}")
    assert "Differs: name" in desk(f"Nameless Wonder {TERN}")
    assert not Access.objects.exists()


def test_a_number_without_a_record_is_said_to_be_so_beside_a_name_that_has_one(ships, desk):
    page = desk("Paper Petrel 235001234")
    assert all(
        text in page for text in ("No record has 235001234", "another country", "Paper Petrel")
    )


def test_other_facts_choose_among_more_namesakes_than_any_limit(ask):
    for _copy in range(30):
        make_ship(name="Serenity")
    meant = make_ship(name="Serenity", chosen=PETREL, hull_colour="Green", home_port="Digby")
    for text in ("Serenity, green hull, out of Digby", "Serenity 316?4??2?", f"Serenity {TERN}"):
        assert numbers(ask(text))[0] == meant.number, text


def test_a_description_ranks_by_how_much_of_it_fits(ships, ask):
    far = make_ship(hull_colour="White", home_port="Victoria")
    unpainted = make_ship(applicant_city="Halifax")
    items = ask("white sloop about 31 ft out of Halifax")["items"]
    assert [item["number"] for item in items] == [PETREL, unpainted.number, far.number]
    assert all(item["guess"] for item in items)
    assert ask("purple icebreaker about 90 m")["items"] == []


def test_a_reference_finds_the_application_and_then_its_record(owner, officer, ask):
    application = file(owner)
    for typed in (application.reference, application.reference.lower().replace("-", "")):
        assert [item["status"] for item in ask(typed)["items"]] == ["pending"]
    assert numbers(ask(f"ref {application.reference}")) == [None]
    record = approve(application, officer)
    assert numbers(ask(application.reference)) == [record.number]


def test_a_boat_that_is_only_applied_for_is_found_by_ear_and_in_a_call(owner, ask):
    file(owner, name="Knight Phantom")
    apply_for(name="Unrelated")
    for text in ("nite fantum", "Mayday, this is Night Fantom, we are sinking"):
        assert [item["name"] for item in ask(text)["items"]] == ["Knight Phantom"]


def test_nonsense_finds_nothing(ships, ask):
    for text in (
        "xqzvbn plugh",
        "the quick brown fox jumps over the lazy dog",
        "$,,,*",
        "?",
        "la " * 1300,
    ):
        assert ask(text)["items"] == [], text


def test_the_limit_is_4000_characters_and_the_publics_200(
    ships, rescuer, client, django_assert_max_num_queries
):
    text = f"{'we wait. ' * 500}"[: 4000 - len(" Paper Petrel")] + " Paper Petrel"
    routes = api(rescuer)
    assert numbers(routes.get("/api/v1/identities", {"q": text}).json()) == [PETREL]
    with django_assert_max_num_queries(1):
        refused = routes.get("/api/v1/identities", {"q": text + "!"})
    assert refused.status_code == 422 and "4000" in refused.text
    assert client.get("/api/v1/identities", {"q": text[:201]}).status_code == 422


def test_the_public_gets_none_of_this(ships, client):
    private = ["white sloop out of Halifax", "Halifax", "Ashore Invented", "ida@example.org"]
    private += ["5550112", BEACON[:-1] + "2", "902 555 0112"]
    for text in private:
        assert client.get("/api/v1/identities", {"q": text}).json() == {"items": [], "next": None}


_PIECES = [
    *" ".join(_READINGS).split(),
    "$CDDSC,12,",
    "!AIVDM,1,1,,A,",
    "relay",
    "?",
    "+",
    "\0",
    "é",
]


@settings(max_examples=150)
@given(words=st.lists(st.sampled_from(_PIECES) | st.text(max_size=5), max_size=14))
def test_any_text_is_answered_or_refused(ships, ask, words):
    answer = ask(" ".join(words).encode(errors="replace").decode())
    assert "items" in answer or list(answer["errors"]) == ["q"]


def test_real_queries_give_their_first_result_in_the_api_and_on_the_page(shared, ask, desk):
    register = shared / "data/canada-ised-register.csv"
    call_command("import_register", str(register), stdout=io.StringIO(), stderr=io.StringIO())
    with (shared / "desk-queries.csv").open(encoding="utf-8", newline="") as rows:
        due = {row["typed"]: row["first_result"] for row in csv.DictReader(rows)}
    assert {text: numbers(ask(text))[0] for text in due} == due
    first = re.compile(r'class="number"><span>(\d+)</span><span>(\d+)</span><span>(\d+)')
    assert {text: "".join(first.search(desk(text)).groups()) for text in due} == due


_MORE_WORDING = [
    *(f"{PETREL} 14:35", f"{PETREL} 1435", f"{PETREL}, 16", f"{PETREL} 812345", "CFA2345 555 0112"),
    "Mayday this is the Paper Petrel and we hit a rock",
    "mayday this is payper petril off sambro island",
    "Charlie Foxtrot Alfa two three four five, two injured",
    *("call sign CFA two three four five", "call sign C F A 2 3 4 5"),
    "MMSI 316 041 028 one man overboard",
    "This is Paper Petrel Coast Guard Radio do you read",
    "Paper Petrel calling Halifax Coast Guard Radio",
    *("Paper Petrel, MMSI 316??????, sinking", "Paper Petrel 5550112"),
    f"Mayday this is Paper Petrel {PETREL} call sign unknown",
    "EPIRB A78D 0059 7040 401 heard",
]


def test_a_call_that_runs_on_still_leads_to_its_ship(ships, ask):
    make_ship(name="Guard", **NOT_IDA)
    answers = {text: ask(text) for text in _MORE_WORDING}
    assert [text for text, answer in answers.items() if numbers(answer)[:1] != [PETREL]] == []
    assert [
        text for text, each in answers.items() if each["conflict"] or each["explanations"]
    ] == []


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Pretendia", "Pretendia a perdu son moteur près de Rimouski"),
        ("Pretendia", "CALLER REPORTS PRETENDIA HAS LOST STEERING NEAR THE LIGHT"),
        ("L’Écueil", "Mayday, ici L’Écueil, voie d’eau"),
        ("P.R.E.T.E.N.D. #1", "Mayday this is P.R.E.T.E.N.D. #1 P.R.E.T.E.N.D. #1"),
        ("Echo", "Mayday this is Echo Echo Echo sinking"),
        ("Bravo Zulu", "Mayday this is Bravo Zulu Bravo Zulu Bravo Zulu"),
    ],
)
def test_a_name_that_could_be_other_words_is_found(ask, name, text):
    assert numbers(ask(text)) == []
    ship = make_ship(name=name)
    assert numbers(ask(text)) == [ship.number]


def test_a_waiting_boat_is_found_in_a_sentence(owner, ask):
    file(owner, name="Knight Phantom")
    assert numbers(ask("we saw knight phantom near the harbour around noon")) == [None]


@pytest.mark.parametrize(
    "call",
    [
        f"MAYDAY RELAY\nTHIS IS Tin Tern II {TERN}\nRECEIVED FOLLOWING FROM Paper Petrel",
        f"MAYDAY RELAY this is Tin Tern II {TERN}, Paper Petrel is sinking",
        f"MAYDAY RELAY\nALL STATIONS\nTHIS IS Tin Tern II\nMMSI {TERN}\nMAYDAY\nPaper Petrel",
        f"MAYDAY RELAY, ici Tin Tern II, indicatif VGZZ, le Paper Petrel {PETREL} coule",
        "Mayday relay from Tin Tern II for Paper Petrel",
    ],
)
def test_a_relay_by_voice_opens_no_card_and_names_its_sender(ships, ask, desk, call):
    items = ask(call)["items"]
    assert [(each["number"], each["match"] == "sender") for each in items] == [
        (PETREL, False),
        (TERN, True),
    ]
    assert "tel:" not in desk(call)


def test_a_coast_stations_relay_does_not_make_the_casualty_its_sender(ships, ask):
    call = f"MAYDAY RELAY this is Halifax Coast Guard Radio, Paper Petrel {PETREL}, look for them"
    assert [(each["number"], each["match"]) for each in ask(call)["items"]] == [(PETREL, "number")]
