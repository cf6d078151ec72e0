"""The drills in which an import holds the register's lock."""

import time
from pathlib import Path

from drills.browser import Browser
from drills.installation import Installation
from drills.processes import Process, kill_with_children
from drills.supervisor import FIRST_IMPORTED, upload_and_import, write_register
from drills.traffic import Traffic
from tests.platform.accounts import app_code
from tests.support.waiting import wait_for

_ROWS = 50_000
_LARGE_ROWS = 200_000
_PATIENCE_SECONDS = 900


def kill_import(installation: Installation, traffic: Traffic) -> str:
    register = write_register(installation, _ROWS)
    with traffic.look_ups_promised():
        process = _start(installation, register)
        _wait_until_writing(installation)
        kill_with_children(process)
        traffic.flow()
        _expect_imported(installation, 0)
        _finish(_start(installation, register))
    _expect_imported(installation, _ROWS)
    return f"killed with none of {_ROWS:,} rows kept, then run whole"


def kill_upload(installation: Installation, traffic: Traffic) -> str:
    with traffic.look_ups_promised():
        upload_and_import(installation, write_register(installation, _ROWS))
        _wait_until_writing(installation)
        installation.kill_workers()
        _expect_imported(installation, 0)
        installation.start(*installation.jobs)
        finished = "identities_upload WHERE state = 'imported'"
        wait_for(lambda: installation.database.count(finished), "the upload", _PATIENCE_SECONDS)
    _expect_imported(installation, _ROWS)
    return f"killed with none of {_ROWS:,} rows kept, then resumed by itself"


def work_through_large_import(installation: Installation, traffic: Traffic) -> str:
    register = write_register(installation, _LARGE_ROWS)
    with traffic.look_ups_promised():
        process = _start(installation, register)
        _wait_until_writing(installation)
        held_from = time.monotonic()
        _sign_in_as_rescuer(installation)
        supervisor = installation.browser_of("supervisor").open("/en/supervision/editions/")
        supervisor.submit(published_on="2020-03-01")
        assert supervisor.page.status == 503, "a form was not answered as busy"
        assert installation.database.is_held_by_an_import(), "the import ended too soon to tell"
        _finish(process)
        held_for = time.monotonic() - held_from
    _expect_imported(installation, _LARGE_ROWS)
    supervisor.submit()
    assert installation.database.count("identities_edition") == 1, "what was typed was lost"
    return f"{_LARGE_ROWS:,} rows, written in {held_for:.0f} s"


def _sign_in_as_rescuer(installation: Installation) -> None:
    rescuer = installation.people["rescuer"]
    browser = Browser(installation.urls[1]).open("/en/desk/")
    browser.submit(login=rescuer.email, password=rescuer.password)
    browser.submit(code=app_code(rescuer.app_key))
    assert browser.page.ok and browser.page.url.endswith("/desk/"), "a rescuer could not sign in"


def _start(installation: Installation, register: Path) -> Process:
    process: Process = installation.site.spawn("import-register", "--already-notified", register)
    return process


def _wait_until_writing(installation: Installation) -> None:
    def is_writing() -> bool:
        time.sleep(0.5)
        return installation.database.is_held_by_an_import()

    wait_for(is_writing, "the import to write", _PATIENCE_SECONDS)


def _finish(process: Process) -> None:
    assert process.wait(_PATIENCE_SECONDS) == 0, "the import failed"


def _expect_imported(installation: Installation, rows: int) -> None:
    found = installation.database.count(f"identities_assignment WHERE number >= '{FIRST_IMPORTED}'")
    assert found == rows, f"{found} imported records, where there should be {rows}"
