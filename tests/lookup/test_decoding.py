import csv
import io
import json
from urllib.parse import quote

import pytest
from django.core.management import call_command

from tests.support.people import api
from tests.support.site import Site

_KINDS = {
    "AIS base station": "coast",
    "coast station": "coast",
    "SAR aircraft": "aircraft",
    "AtoN": "aton",
}


def decoded(values):
    printed = io.StringIO()
    call_command("decode", *values, stdout=printed)
    return [json.loads(line) for line in printed.getvalue().splitlines()]


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("316 001 008", {"valid": True, "kind": "ship", "mid": "316", "country": "CA"}),
        ("0031600110", {"kind": "coast", "number": "003160011", "problem": None}),
        ("A78D00597040401", {"kind": "beacon", "hex_id": "A78D00597040401", "mmsi": None}),
        ("F/V ÉTOILE", {"valid": False, "kind": None, "number": None}),
        ("316001008\n", {"valid": True, "number": "316001008"}),
        ("", {"valid": False}),
        ("9" * 5000, {"valid": False}),
    ],
    ids=lambda value: value[:15] if isinstance(value, str) else "",
)
def test_the_command_and_the_route_agree_and_need_no_database(value, expected):
    answer = api().get(f"/api/v1/decode/{quote(value)}")
    assert answer.status_code == 200
    assert answer.json().items() >= expected.items()
    assert decoded([value]) == [answer.json()]


def test_the_command_leaves_no_data_folder(tmp_path):
    site = Site(tmp_path)
    assert json.loads(site.run("decode", "972011234").stdout)["kind"] == "mob"
    assert not site.data_dir.exists()


def test_every_number_heard_gets_a_verdict(shared):
    numbers = [row["mmsi"] for row in rows_of(shared / "data/canada-mmsi-heard.csv")]
    verdicts = [(answer["number"], answer["valid"]) for answer in decoded(numbers)]
    assert verdicts == [(number, True) for number in numbers]


def test_other_real_stations_get_their_kind(shared):
    rows = rows_of(shared / "data/canada-other-identities.csv")
    kinds = [answer["kind"] for answer in decoded(row["mmsi"] for row in rows)]
    assert kinds == [_KINDS[row["kind"]] for row in rows]
