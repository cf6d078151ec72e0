import csv

import pytest

from identities.models import Assignment, Event
from tests.imports.helpers import answers, import_file, load, record, ship

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("typed", "kind", "number"),
    [
        ("316001008.0", "", "316001008"),
        ("3160011", "", "003160011"),
        ("31612345", "group", "031612345"),
        ("316000000", "", "316000000"),
        ("993168001", "", "993168001"),
    ],
)
def test_a_number_in_use_gets_in(typed, kind, number):
    load([ship(typed, kind=kind)])
    assert record(number).is_active


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("31612345", "either the group number 031612345 without its zero, or a ship's number"),
        ("3.16E+08", "rounded the digits away"),
        ("366123456", "another country (United States)"),
        ("003660001", "another country (United States)"),
        ("979123456", "not a number that an administration registers"),
        ("", "Enter the nine digits"),
    ],
)
def test_one_unusable_number_stops_the_whole_file(typed, cause):
    result = load([ship(), ship(typed)], refused=True)
    assert "Row 3: Column “number”" in result.err
    assert cause in result.err
    assert not Event.objects.exists()


def test_of_two_active_holders_the_first_gets_in():
    rows = [ship(), ship(name="Another")]
    assert "Row 3: 316000001 is already active in row 2" in load(rows, refused=True).err
    load(rows, "--skip-invalid")
    assert answers("316000001")["name"] == "Paper Petrel"


def test_refused_rows_are_saved_with_their_reasons_and_can_be_mended(tmp_path):
    saved = tmp_path / "refused.csv"
    content = "number,name\n316000001,Good\n31600000X,=Bad\n316000003,Too,Many\n316000004,Good\n"
    assert "2 new" in load(content, "--skip-invalid", "--refused", saved).out
    _header, bad, misfit = csv.reader(saved.read_text("utf-8-sig").splitlines())
    assert (bad[0], bad[2:]) == ("3", ["31600000X", "'=Bad"])
    assert (misfit[0], misfit[2:]) == ("4", ["316000003", "Too,Many"])
    assert "3 cells for 2 columns" in misfit[1]
    saved.write_text(saved.read_text().replace("31600000X", "316000002"))
    import_file(saved)
    assert answers("316000002")["name"] == "=Bad"


def test_a_dry_run_reports_and_changes_nothing():
    assert "with no change: 1 new" in load([ship()], "--dry-run").out
    assert "1 refused" in load([ship(), ship("1")], "--dry-run", refused=True).out
    assert not Assignment.objects.exists()


def test_a_cell_cannot_command_the_terminal():
    assert "\x1b" not in load([ship(**{"\x1b[2Jodd": "1"})]).err
