"""Whatever a run of files says about a few numbers, the register stays sound."""

import random

import pytest

from applications.audit import breaches
from identities.models import Assignment
from tests.imports.helpers import exported, load

SHIPS = ["316000001", "316000002", "316000010"]
GROUP = "031600001"
DAYS = ["", "", "1990-01-01", "2001-02-03", "2003-04-05", "2020-02-29", "2999-01-01", "soon"]
CELLS = {
    "number": [*SHIPS, *SHIPS, GROUP, "983160001", "831600001", "972011234", "003160001"],
    "status": ["", "", "active", "cancelled", "odd"],
    "assigned_on": DAYS,
    "cancelled_on": ["", "", "", *DAYS],
    "replaced_by": ["", "", *SHIPS],
    "name": ["", "Alpha", "Alpha", "Bravo"],
    "applicant_name": ["", "Invented, Ida", "Fictional, Bea"],
    "call_sign": ["", "", "CFN4321", "VA7EJG"],
    "disclosed": ["", "", "", "no", "perhaps"],
    "inmarsat": ["", "", "c", "some"],
    "parent_mmsi": ["", "", "", "nobody", *SHIPS],
    "group_mmsi": ["", "", "", GROUP, "031600002"],
    "members": ["", "", "", SHIPS[0], ";".join(SHIPS)],
    "contact_vessel_mmsi": ["", "", "", *SHIPS],
}


@pytest.mark.parametrize("seed", [3, 4, 5, 8, 19, 28])
def test_the_audit_passes_and_the_export_reads_back(seed, scratch_register):
    chance = random.Random(seed)
    numbers = set()
    with scratch_register():
        for options in ((), ("--update",), ("--update", "--already-notified")):
            rows = [{name: chance.choice(any_) for name, any_ in CELLS.items()} for _ in range(8)]
            load(rows, "--skip-invalid", *options)
            numbers |= {row["number"] for row in rows}
        assert list(breaches()) == []
        assert set(Assignment.objects.values_list("number", flat=True)) == numbers
        content = exported("jsonl")
    load(content)
    assert exported("jsonl").splitlines() == content.splitlines()
