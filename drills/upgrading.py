"""An upgrade from the first release that is killed part-way, again and again."""

import csv
import io
import subprocess
from contextlib import suppress
from typing import Any
from zipfile import ZipFile

from drills.database import Database
from drills.installation import Installation
from drills.supervisor import write_register
from drills.traffic import Traffic
from tests.support.site import ROOT, Site

_FIRST_RELEASE = "68fd6b0"
_ROWS = 20_000
_FIRST_KILL_SECONDS, _LATER_BY = 3.0, 1.4


def upgrade_with_kills(site: Any, database: Database) -> str:
    """Each try lasts longer, until one ends. After each kill the old release must still work."""
    old = _first_release(site)
    old.run("migrate")
    old.run("import-register", "--already-notified", write_register(site.folder, _ROWS))
    before, migrations = _exported(old), database.count("django_migrations")
    seconds, kills = _FIRST_KILL_SECONDS, 0
    while _is_killed(site.spawn("migrate"), seconds):
        if database.count("django_migrations") != migrations:
            break  # It had committed, and had only to exit.
        assert _exported(old) == before, f"a kill after {seconds:.0f} s changed the register"
        seconds, kills = seconds * _LATER_BY, kills + 1
    assert kills > 1, "the upgrade ended before it could be killed part-way"
    after = [row[: len(before[0])] for row in _exported(site)]
    assert after == before, "the upgrade changed what is exported"
    return f"{_ROWS:,} ships upgraded, after {kills} kills"


def carry_on(installation: Installation, traffic: Traffic) -> str:
    with traffic.look_ups_promised():
        traffic.flow()
    return "the upgraded register then took traffic"


def _first_release(site: Any) -> Any:
    """The same installation, run by that release's code from this clone's history."""
    code = site.folder / "first-release"
    archive = subprocess.check_output(["git", "archive", "--format=zip", _FIRST_RELEASE], cwd=ROOT)
    with ZipFile(io.BytesIO(archive)) as files:
        files.extractall(code)
    return Site(site.folder, **site.env | {"PYTHONPATH": str(code)})


def _is_killed(process: "subprocess.Popen[bytes]", after: float) -> bool:
    with suppress(subprocess.TimeoutExpired):
        assert process.wait(after) == 0, "the upgrade failed"
        return False
    process.kill()
    process.wait()
    return True


def _exported(site: Any) -> list[list[str]]:
    return list(csv.reader(site.run("export-register").stdout.splitlines()))
