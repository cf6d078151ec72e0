import re

import pytest
from django.urls import reverse

from identities import register
from identities.register import Cause
from tests.imports.helpers import flags, load, record, ship
from tests.support.people import signed_in


@pytest.fixture
def staff(officer):
    load(
        [
            ship("316000001", call_sign="=VA7<i>"),
            ship("316000002", applicant_name=""),
            ship("316000003"),
            ship("003160001", kind="ship"),
            ship("316000004", status="cancelled"),
        ]
    )
    return signed_in(officer)


def listed(client, **filters):
    return [
        item.record.number for item in client.get(reverse("clean-up"), filters).context["items"]
    ]


@pytest.mark.parametrize(
    ("filters", "numbers"),
    [
        ({}, ["316000001", "316000002", "003160001"]),
        ({"problem": "missing"}, ["316000002"]),
        ({"answer": "call_sign"}, ["316000001"]),
        ({"answer": "call_sign", "problem": "invalid"}, ["316000001"]),
        ({"answer": "call_sign", "problem": "missing"}, []),
        ({"kind": "coast"}, ["003160001"]),
        ({"number": "316 0"}, ["316000001", "316000002"]),
        ({"status": "cancelled"}, ["316000004"]),
        ({"answer": "no__such", "number": "\0"}, ["316000001", "316000002", "003160001"]),
    ],
)
def test_the_list_is_filtered(staff, filters, numbers):
    assert listed(staff, **filters) == numbers


def test_it_says_what_is_wrong_and_downloads_as_text(staff):
    page = staff.get(reverse("clean-up")).text
    assert "=VA7&lt;i&gt;" in page
    assert "the file says “ship”" in page
    download = staff.get(reverse("clean-up"), {"format": "csv", "problem": "invalid"})
    _header, row = download.getvalue().decode().splitlines()
    assert re.match("316000001,Ship station,Paper Petrel,Call sign,'=VA7<i>,.+licence", row)


def test_a_record_leaves_it_once_mended_or_checked(staff):
    register.amend(record("316000001"), {"call_sign": "CFN4321"}, Cause())
    for number in ("003160001", "316000002"):
        staff.post(reverse("clean-up-accept", args=[record(number).pk]))
    assert listed(staff) == ["316000002"]
    assert flags("316000002") == {"applicant_name": "missing"}


def test_owners_and_rescuers_are_refused(owner, rescuer):
    assert {signed_in(each).get(reverse("clean-up")).status_code for each in (owner, rescuer)} == {
        403
    }
