"""Backups made by each release, of invented records. A file here is never changed or removed.

Beside each is the register's export as that release wrote it.
"""

import json
from pathlib import Path

import pytest

BACKUPS = sorted(Path(__file__).parent.glob("*.zip"))


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_it_restores_whole_and_the_allocator_carries_on(backup, new_site):
    site = new_site()
    site.run("restore", backup)
    site.run("audit")
    now = map(json.loads, site.run("export-register", "--format", "jsonl").stdout.splitlines())
    then = [*map(json.loads, backup.with_suffix(".jsonl").read_text(encoding="utf-8").splitlines())]
    for old, new in zip(then, now, strict=True):
        assert old.items() <= new.items()
    number = site.python("from tests.support.records import make_ship; print(make_ship().number)")
    assert number not in {row["number"] for row in then}
