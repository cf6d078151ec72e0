"""The drills in which an import holds the register's lock."""

import signal
import time

from drills.browser import Browser
from drills.import_command import importing
from drills.installation import Installation
from drills.supervisor import FIRST_IMPORTED, upload_and_import, write_register
from drills.traffic import Traffic
from tests.platform.accounts import app_code
from tests.support.waiting import wait_for

_ROWS = 20_000
_LARGE_ROWS = 100_000
_PATIENCE_SECONDS = 900


def kill_import(installation: Installation, traffic: Traffic) -> str:
    register = write_register(installation.site.folder, _ROWS)
    with traffic.look_ups_promised():
        with importing(installation, register) as killed:
            killed.wait_until_writing()
        traffic.flow()
        _expect_imported(installation, 0)
        with importing(installation, register) as again:
            again.finish()
    _expect_imported(installation, _ROWS)
    return f"killed with none of {_ROWS:,} rows kept, then run whole"


def kill_upload(installation: Installation, traffic: Traffic) -> str:
    with traffic.look_ups_promised():
        browser = upload_and_import(installation, write_register(installation.site.folder, _ROWS))

        def is_writing() -> bool:
            time.sleep(0.2)
            shown = browser.open(browser.page.url).page.text
            assert not _is_uploaded(installation), "the import ended before it could be killed"
            return "Writing the records" in shown

        wait_for(is_writing, "the import to write", _PATIENCE_SECONDS)
        installation.kill_workers()
        _expect_imported(installation, 0)
        installation.start(*installation.jobs)
        wait_for(lambda: _is_uploaded(installation), "the upload", _PATIENCE_SECONDS, pause=1)
    _expect_imported(installation, _ROWS)
    return f"killed with none of {_ROWS:,} rows kept, then resumed by itself"


def work_through_large_import(installation: Installation, traffic: Traffic) -> str:
    register = write_register(installation.site.folder, _LARGE_ROWS)
    supervisor = installation.browser_of("supervisor").open("/en/supervision/editions/")
    with traffic.look_ups_promised(), importing(installation, register) as command:
        command.wait_until_writing()
        held_from = time.monotonic()
        # Paused, it holds the lock throughout these two steps however quick the machine is.
        command.process.send_signal(signal.SIGSTOP)
        _sign_in_as_rescuer(installation)
        supervisor.submit(published_on="2020-03-01")
        assert supervisor.page.status == 503, "a form was not answered as busy"
        command.process.send_signal(signal.SIGCONT)
        command.finish()
        held_for = time.monotonic() - held_from
    _expect_imported(installation, _LARGE_ROWS)
    supervisor.insist()
    assert installation.database.count("identities_edition") == 1, "what was typed was lost"
    return f"{_LARGE_ROWS:,} rows, which held the lock for about {held_for:.0f} s"


def _sign_in_as_rescuer(installation: Installation) -> None:
    rescuer = installation.people["rescuer"]
    browser = Browser(installation.urls[1]).open("/en/desk/")
    browser.submit(login=rescuer.email, password=rescuer.password)
    assert browser.page.ok, f"a rescuer's password was answered with {browser.page.status}"
    browser.submit(code=app_code(rescuer.app_key))
    assert browser.page.ok and browser.page.url.endswith("/desk/"), "a rescuer could not sign in"


def _is_uploaded(installation: Installation) -> bool:
    return installation.database.count("identities_upload WHERE state = 'imported'") > 0


def _expect_imported(installation: Installation, rows: int) -> None:
    found = installation.database.count(f"identities_assignment WHERE number >= '{FIRST_IMPORTED}'")
    assert found == rows, f"{found} imported records, where there should be {rows}"
