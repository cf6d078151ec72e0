import pytest

from applications import workflow
from applications.checks import findings_for
from tests.support.paperwork import approve, file, fresh
from tests.support.records import BUYER, make_record, make_ship


def findings(application):
    return " ".join(finding.text for finding in findings_for(fresh(application)))


def epirb(mid, protocol="0110", identity=5):
    """A standard location ID, laid out as in C/S T.001."""
    bits = f"0{mid:010b}{protocol}{identity:024b}011111111101111111111"
    return f"{int(bits, 2):015X}"


def test_an_ordinary_application_is_clean(owner):
    make_ship(**BUYER)
    assert file(owner).is_clean


@pytest.mark.parametrize(
    ("registered", "applied", "expected"),
    [
        ({}, {"name": "S/V paper-petrel", "applicant_name": "Ida Invented"}, "same name and owner"),
        ({"call_sign": "VO9999"}, {"name": "Other", "call_sign": "vo9999"}, "same call sign"),
        ({"official_number": "999001"}, {"name": "O", "official_number": "ON 999001"}, "official"),
    ],
)
def test_a_vessel_that_is_already_registered_is_noticed(registered, applied, expected, owner):
    make_ship(**registered)
    assert expected in findings(file(owner, "B", **applied))


def test_a_duplicate_application_is_noticed_from_either_side(owner, stranger):
    first, second = file(owner), file(stranger, "B")
    assert "duplicate" in findings(first)
    assert "duplicate" in findings(second)


def test_inmarsat_in_the_equipment_must_be_declared(owner):
    assert "not declared" in findings(file(owner, radio_installation="VHF, Sat-C"))
    declared = file(owner, "B", name="Other", radio_installation="VHF, Sat-C", inmarsat="c")
    assert findings(declared) == ""


@pytest.mark.parametrize(
    ("beacon", "expected"),
    [
        ({"hex_id": epirb(503)}, "another country"),
        ({"hex_id": epirb(316, "1110")}, "test beacon"),
        ({"hex_id": epirb(316, "0010", 999001 << 4)}, "another ship’s MMSI, 316 999 001"),
        ({"hex_id": epirb(316), "type": "plb"}, "another type of beacon"),
        ({"type": "epirb", "designator": "X1"}, "designator, X1"),
    ],
)
def test_a_beacon_that_looks_wrong_is_noticed(beacon, expected, owner):
    assert expected in findings(file(owner, beacons=[beacon]))


def test_a_well_coded_beacon_is_not(owner):
    assert findings(file(owner, beacons=[{"hex_id": epirb(316), "designator": "E1"}])) == ""


def test_a_designator_must_suit_the_device(owner):
    device = {"device_type": "mob", "number": "972990001"}
    assert "designator, E3" in findings(file(owner, "J", **device, beacons=[{"designator": "E3"}]))


def test_a_second_registration_of_a_device_is_flagged_and_accepted(owner, officer):
    make_record("sart", number="970990001", device_type="sart", **BUYER)
    application = file(owner, "J")
    assert "already registered" in findings(application)
    assert approve(application, officer).number == "970990001"


def test_approving_together_checks_each_again(owner, stranger, officer):
    applications = [file(owner, name="One"), file(stranger, name="Two")]
    make_ship(name="Two")
    approved, left = workflow.approve_clean(applications, officer)
    assert [each.title for each in approved] == ["One"]
    assert [(each.title, fresh(each).status) for each, _cause in left] == [("Two", "submitted")]
