import pytest

from identities.imports._usual_headers import USUAL_HEADERS
from identities.imports.columns import TARGETS, target_of
from tests.imports.helpers import answers, load, ship

pytestmark = pytest.mark.django_db


def test_every_name_means_its_own_column_and_no_other():
    meanings = [(name, name) for name in TARGETS]
    meanings += [(text, name) for name, all_ in USUAL_HEADERS.items() for text in all_.split("|")]
    assert [(text, name) for text, name in meanings if target_of(text) != name] == []


def test_a_column_that_is_not_understood_is_named():
    assert "not read: “Hull ID”" in load([ship(**{"Hull ID": "7"})]).err


def test_columns_can_be_mapped_or_left_out():
    content = "Ref,Name,Name,Skipper\n316000001,Old,New,Ida\n"
    load(content, "--map", "ref=number", "--map", "Name=", "--map", "Skipper=Owner")
    assert answers("316000001") == {"name": "New", "applicant_name": "Ida", "disclosed": True}


@pytest.mark.parametrize(
    ("mapping", "cause"), [("Hull=name", "no column “Hull”"), ("name=hull", "read as “hull”")]
)
def test_a_wrong_mapping_is_refused(mapping, cause):
    assert cause in load([ship()], "--map", mapping, refused=True).refusal


def test_numbered_columns_feed_one_list():
    load([ship(selective_call_1="S12345", selective_call_2="T54321")])
    assert answers("316000001")["selective_calls"] == ["S12345", "T54321"]


def test_a_length_in_feet_becomes_metres():
    load([ship(**{"Length (ft)": "30"}), ship("316000002", **{"Length (ft)": "30,5"})])
    assert [answers(n)["length_m"] for n in ("316000001", "316000002")] == [9.14, 9.3]
