import pytest

from identities import register
from identities.register import Cause
from tests.search.asking import found, records
from tests.support.records import cancel, make_record, make_ship

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("name", "typed", "why"),
    [
        ("Étoile du Nord", "etoile du nord", "name"),
        ("O'Neil's Pride", "ONEILS PRIDE", "name"),
        ("Sea Star", "f/v seastar", "name"),
        ("M/V Sea Star", "sea star", "name"),
        ("Salt & Pepper", "salt and pepper", "name"),
        ("Salt & Pepper", "salt pepper", "name"),
        ("St. Brendan II", "saint brendan 2", "name"),
        ("Paper Petrel", "paper pe", "name_start"),
        ("Capt. Nobody", "capt n", "name_start"),
        ("Paper Petrel", "petrel", "name_part"),
        ("Paper Storm Petrel", "petrel, paper", "name_part"),
        ("Paper Petrel", "paper petral", "name_typo"),
        ("Paper Petrel", "papre petrel", "name_typo"),
        ("Paper Petrel", "aper petrel", "name_typo"),
        ("Paper Petrel", "paper pettrel", "name_typo"),
        ("St. Brendan II", "sr brendan ii", "name_typo"),
        ("St. Brendan II", "saint brenden 2", "name_typo"),
        ("Ava", "eva", "name_typo"),
    ],
)
def test_a_name_is_found_however_it_is_written(name, typed, why):
    make_ship(name="Unrelated")
    ship = make_ship(name=name)
    assert found(typed) == [(ship, why)]


def test_exact_matches_come_first():
    names = ["Stormy Petrel", "Petrol", "Petrel Two", "Petrel"]
    ships = [make_ship(name=name) for name in names]
    assert records("petrel") == ships[::-1]


def test_a_call_sign_outranks_a_vessel_named_like_it():
    named, called = make_ship(name="Cfab"), make_ship(call_sign="CFAB")
    assert found("cfab") == [(called, "call_sign"), (named, "name")]


def test_rescuers_get_the_active_vessel_before_a_cancelled_namesake():
    old = cancel(make_ship())
    new = make_ship()
    assert records("paper petrel", everything=True) == [new, old]
    assert records("paper petrel") == [new]


def test_every_former_name_is_found_by_rescuers_only():
    ship = make_ship(name="First Light")
    for name in ("Second Wind", "Third Time"):
        register.amend(ship, {"name": name}, Cause())
    for typed, why in [
        ("first light", "former_name"),
        ("second w", "former_name_start"),
        ("light", "former_name_part"),
        ("second wimd", "former_name_typo"),
    ]:
        assert found(typed, everything=True) == [(ship, why)]
        assert found(typed) == []


@pytest.mark.parametrize(
    "typed", ["%", "_", "%%%", "p_per", "*", '"', "'", "' OR 1=1 --", "NEAR(a b)", "a\\", "\0", "^"]
)
@pytest.mark.parametrize("everything", [False, True])
def test_operators_are_only_text(typed, everything):
    make_ship(name="Unrelated")
    assert found(typed, everything) == []


def test_a_name_made_of_operators_is_found():
    ship = make_ship(name='100% "Not" Or_Near')
    assert records('"not" or_near') == records("100%") == [ship]


def test_filters():
    sloop = make_ship()
    trawler = make_ship(general_class="FV", individual_class="MTB", individual_class_2="CHR")
    aid = make_record("aton", name="Paper Rock", aton_type="physical")
    assert set(records("paper")) == {sloop, trawler, aid}
    assert records("paper", kind="aton") == records("", kind="aton") == [aid]
    assert records("paper", general_class="FV") == records("", general_class="FV") == [trawler]
    assert records("", general_class="FV", individual_class="SLO") == []
    assert records("petrel", individual_class="CHR") == [trawler]
    assert records("paper petrol", individual_class="SLO") == [sloop]


def test_pages_hold_each_match_once():
    names = [f"{start} {n}" for start in ("Tern", "Arctic Tern") for n in ["II", "& Co"] * 12]
    ships = [make_ship(name=name) for name in names]
    pages = [records("tern", page=page) for page in (1, 2, 3, 4)]
    assert [len(page) for page in pages] == [20, 20, 8, 0]
    assert {ship for page in pages for ship in page} == set(ships)
