from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from identities import register
from identities.formats._ais.sameness import is_same_name
from identities.models import AisFinding, AisLog, LastHeard
from identities.numbering.withholding import withhold
from identities.register import Cause
from tests.ais.logs import findings_in, kinds, position, run, sentences, static
from tests.support.records import cancel, make_record, make_ship

FREE = "316777001"


def ago(**time):
    return timezone.now() - timedelta(**time)


@pytest.fixture
def ship(db):
    with time_machine.travel(ago(days=100)):
        return make_ship(call_sign="CFA2345", imo_number="9074729", official_number="812345")


@pytest.mark.parametrize(
    ("sent", "registered"),
    [
        ("PAPER_PETREL", "Paper Petrel"),
        ("F/V PAPER PETREL", "Paper Petrel"),
        ("PAPER PETREL F/V", "Paper Petrel"),
        ("PAPER PETREL (PILOT)", "Paper Petrel"),
        ("CCGS PAPER PETREL", "Paper Petrel"),
        ("CCGH PAPER PETREL", "Paper Petrel"),
        ("TUG PAPER PETREL", "Paper Petrel"),
        ("PAPER PETREL", "M.V. Paper Petrel"),
        ("PAPERPETREL", "Paper Petrel (The)"),
        ("PETREL 2", "Petrel II"),
        ("PETREL TWO", "Petrel II"),
        ("PETREL 1", "Petrel No 1"),
        ("PETREL NO1", "Petrel #1"),
        ("PETREL", "Petrel I"),
        ("PETREL I", "Petrel"),
        ("PETREL", "Petrel 2004"),
        ("AB PETRL", "A B Petrel"),
        ("ETOILE DE PAPIER", "Étoile de papier"),
        ("TOM AND TIM", "Tom & Tim"),
        ("CAPTAIN PETREL", "Capt. Petrel"),
        ("THE IMAGINARY ALBATR", "The Imaginary Albatross II"),
        ("F/V IMAGINARY ALBATR", "Imaginary Albatross"),
        ("IMAGINARY ALBATROSS", "Imaginary Albatross of the North"),
        ("ANNABELLE AND CHARLO", "Annabelle & Charlotte"),
    ],
)
def test_one_ship_under_two_spellings(sent, registered):
    assert is_same_name(sent, registered)


@pytest.mark.parametrize(
    ("sent", "registered"),
    [
        ("PETREL III", "Petrel II"),
        ("PETREL II", "Petrel"),
        ("PETREL 2", "Petrel I"),
        ("PETREL A", "Petrel B"),
        ("PAPER", "Paper Petrel"),
        ("PAPER PETREL", "Paper"),
        ("PAPER PUFFIN", "Paper Petrel"),
        ("SOUTHERN TERN", "Northern Tern"),
        ("TERN", "Fern"),
        ("IMAGINARY CORMORANTS", "Imaginary Albatross of the North"),
    ],
)
def test_two_ships(sent, registered):
    assert not is_same_name(sent, registered)


def test_each_value_that_differs_is_a_finding_with_its_own_messages(ship, check):
    number = ship.number
    wrong = static(number, "CARDBOARD CROW", "CFA9999", 9176187)
    found = check(wrong, position(number), wrong, static(number, "", "CFA9999"))
    assert [(f["finding"], f["heard"], f["registered"], f["messages"]) for f in found] == [
        ("name_differs", "CARDBOARD CROW", "Paper Petrel", 2),
        ("call_sign_differs", "CFA9999", "CFA2345", 3),
        ("imo_differs", "9176187", "9074729", 2),
    ]
    assert not (
        AisFinding.objects.exists() or AisLog.objects.exists() or LastHeard.objects.exists()
    )


@pytest.mark.parametrize(
    "sent",
    [
        ("PAPER PETREL", "CFA 2345", 9074729),
        ("", "", 0),
        ("UNKNOWN", "N/A", 1111111),
        ("PAPER PETREL@JUNK", "0000000", 907472900),
        ("PAPER PETREL", "CFA-2345", 812345),
    ],
)
def test_no_alarm(ship, check, sent):
    assert check(static(ship.number, *sent)) == []


def test_what_the_register_lacks_is_no_difference(check):
    assert check(static(make_ship().number, "PAPER PETREL", "CFA2345", 9074729)) == []


def test_numbers_with_no_active_record(ship, log):
    cancel(ship)
    cancel(device := make_record("mob", number="972010042", device_type="mob"))
    withhold(["316777002"], "one", "On the air", None)
    withhold(["316777003"], "two", "Delegated", None, issuer="The Example Navy")
    ours = (ship.number, FREE, "316777002", "316777003", "831600001", "983160001", device.number)
    impossible = ("111111111", "1193046", "315000001", "1006551025", "0")
    others = ("244000001", "003669705", "972010043")
    path = log(*map(position, (*ours, *impossible, *others)))
    found = {each["number"]: each for each in findings_in(path)}
    assert {number: each["finding"] for number, each in found.items()} == {
        **dict.fromkeys((ship.number, device.number), "cancelled"),
        **dict.fromkeys((FREE, "831600001", "983160001"), "unassigned"),
        **dict.fromkeys(("316777002", "316777003"), "withheld"),
        **dict.fromkeys((number.zfill(9) for number in impossible), "impossible"),
    }
    assert "Nauticast" in found["001193046"]["note"]
    assert [number for number, each in found.items() if each.get("settled")] == ["316777003"]
    assert "Other countries’ stations and unregistered devices: 3\n" in run(path)[0]


def test_a_log_is_compared_with_the_register_as_it_stood(ship, check):
    with time_machine.travel(ago(days=60)):
        register.amend(ship, {"name": "Cardboard Crow", "call_sign": "CFA9999"}, Cause())
    with time_machine.travel(ago(days=30)):
        cancel(ship)

    def heard(days, *values):
        found = check(static(ship.number, *values, at=ago(days=days)))
        return [(each["finding"], each.get("registered")) for each in found]

    assert heard(120, "PAPER PETREL") == [("unassigned", None)]
    assert heard(80, "PAPER PETREL", "CFA2345") == []
    assert heard(80, "CARDBOARD CROW") == [("name_differs", "Paper Petrel")]
    assert heard(40, "CARDBOARD CROW", "CFA9999") == []
    assert heard(40, "CARDBOARD CROW", "CFA2345") == [("call_sign_differs", "CFA9999")]
    assert heard(29, "CARDBOARD CROW") == [("cancelled", "Cardboard Crow")]
    assert kinds(check(position(ship.number))) == [(ship.number, "cancelled")]


def test_only_the_messages_after_a_renaming_count_against_the_old_name(ship, check):
    with time_machine.travel(ago(days=60)):
        register.amend(ship, {"name": "Cardboard Crow"}, Cause())
    [found] = check(*(static(ship.number, "PAPER PETREL", at=ago(days=n)) for n in (70, 65, 50)))
    assert (found["finding"], found["messages"]) == ("name_differs", 1)


def test_a_renaming_on_the_day_is_not_two_ships(ship, check):
    with time_machine.travel(ago(minutes=10)):
        register.amend(ship, {"name": "Cardboard Crow", "call_sign": "CFA9999"}, Cause())
    before = static(ship.number, "PAPER PETREL", "CFA2345", at=ago(minutes=12))
    assert check(before, static(ship.number, "CARDBOARD CROW", "CFA9999", at=ago(minutes=8))) == []


def test_two_ships_at_once_are_one_finding_that_blames_no_owner(ship, check):
    own, other = static(ship.number, "PAPER PETREL"), static(ship.number, "CARDBOARD CROW")
    [found] = check(own, other, own)
    assert (found["finding"], found["messages"]) == ("shared_number", 3)
    assert found["heard"] == "PAPER PETREL; CARDBOARD CROW"
    assert "settled" not in found
    twice = (static(FREE, "ONE", "CFA3456"), static(FREE, "OTHER", "CFA4567"))
    assert kinds(check(*twice)) == [(FREE, "unassigned"), (FREE, "shared_number")]


def test_one_name_after_another_is_a_set_that_was_mended(ship, check):
    wrong = static(ship.number, "CARDBOARD CROW", "CFA9999", at=ago(days=9))
    found = check(static(ship.number, "PAPER PETREL", "CFA2345", at=ago(days=2)), wrong)
    assert [(each["finding"], each["settled"]) for each in found] == [
        ("name_differs", True),
        ("call_sign_differs", True),
    ]


def test_one_garbled_name_among_many_is_noise(ship, check):
    own = [static(ship.number, "PAPER PETREL")] * 10
    assert check(*own, static(ship.number, "P?#ER 7E9"), *own) == []


def test_several_files_are_one_body_of_traffic(ship, log):
    own = log(*(static(ship.number, "PAPER PETREL", at=ago(hours=n)) for n in (9, 1)))
    other = log(static(ship.number, "CARDBOARD CROW", at=ago(hours=5)))
    [found] = findings_in(own, other, own)
    assert (found["finding"], found["messages"]) == ("shared_number", 3)


@pytest.mark.parametrize(
    ("number", "sent", "evidence"),
    [
        (FREE, ("F/V PAPER_PETREL",), ["name"]),
        (FREE, ("", "CFA2345"), ["call_sign"]),
        (FREE, ("RENAMED", "", 9074729), ["imo_number"]),
        ("316000071", ("PAPER PETREL", "CFA2345"), ["name", "call_sign", "number"]),
        ("315000001", ("PAPER PETREL",), ["name", "number"]),
        ("315777777", ("PAPER PETREL",), None),
        (FREE, ("CARDBOARD CROW",), None),
    ],
)
def test_a_wrong_number_points_to_the_ship_that_sends_it(ship, check, number, sent, evidence):
    [found] = check(static(number, *sent))
    assert found.get("evidence") == evidence
    assert found.get("points_to") == (ship.number if evidence else None)


def test_among_namesakes_it_points_only_to_one_that_fits_better(ship, check):
    namesake = make_ship(chosen="316555555")
    far, near = check(static("316999876", "PAPER PETREL"), static("316555565", "PAPER PETREL"))[
        ::-1
    ]
    assert "points_to" not in far
    assert near["points_to"] == namesake.number


def test_a_ship_that_sends_anothers_number_is_pointed_to(ship, check):
    other = make_ship(name="Cardboard Crow")
    parts = [
        sentences(ship.number, 24, partno=0, shipname=n) for n in ("PAPER PETREL", "CARDBOARD CROW")
    ]
    [found] = check(*parts, *parts)
    assert (found["finding"], found["points_to"]) == ("shared_number", other.number)
