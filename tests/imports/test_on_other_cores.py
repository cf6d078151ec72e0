"""Sharing a file's rows among processes changes nothing but the time that it takes."""

import os

import pytest
from django.core.management import call_command
from django.db import transaction

from identities import register
from tests.imports.helpers import exported, load, record, ship

pytestmark = pytest.mark.django_db

ROWS = [
    *(ship(f"3160000{at:02}", length_m=f"{at + 20} ft", hull_colour="N/A") for at in range(1, 10)),
    ship("316000011", length_m="about 6"),
    ship("316000012", name="", radio_installation="=VHF [19 M]"),
    ship("235000001"),
    ship("316000001", name="Another"),
    ship("983160001", name="Tender", parent_mmsi="316000002"),
    ship("316000013", persons="4-6", status="cancelled", cancelled_on="2020-01-02"),
    ship("316000014", name="Long " * 12),
]


@pytest.fixture
def with_cores(monkeypatch):
    """Runs something in chunks of three rows, and gives its result and whether it forked."""
    for chunk in ("imports._reading_ahead.CHUNK", "db.holdings._CHUNK", "itu.lines.CHUNK"):
        monkeypatch.setattr(f"identities.{chunk}", 3)
    forks, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: forks.append(1) or fork())

    def run(cores, work):
        monkeypatch.setattr(os, "cpu_count", lambda: cores)
        forks.clear()
        with transaction.atomic():
            result = work()
            transaction.set_rollback(True)
        assert bool(forks) == (cores > 1)
        return result

    return run


def test_an_import_reports_and_stores_the_same(with_cores):
    def imported():
        return load(ROWS, "--skip-invalid").out, exported("jsonl")

    alone = with_cores(1, imported)
    assert "Imported: 14 new" in alone[0]
    assert with_cores(2, imported) == alone


@pytest.mark.parametrize("format", ["csv", "jsonl"])
def test_the_commands_export_is_the_pages(with_cores, tmp_path, format):
    load(ROWS, "--skip-invalid")
    fitted = register.amend(record("316000002"), {"inmarsat": "c"}, register.Cause())
    new = register.renumber(fitted, register.Cause())
    file = tmp_path / f"register.{format}"
    with_cores(2, lambda: call_command("export_register", "--output", file))
    assert file.read_bytes() == exported(format)
    # As the new number, as the old one's replacement, and as the craft's parent.
    assert file.read_text("utf-8").count(new.number) == 3


def test_list_v_and_its_warnings_are_the_same(with_cores, capsys):
    load(ROWS, "--skip-invalid")

    def printed():
        call_command("export_itu", "list-v", "--full")
        return capsys.readouterr()

    alone = with_cores(1, printed)
    assert "983160001" in alone.out and "316000012 cannot be notified" in alone.err
    assert with_cores(2, printed) == alone
