"""What a supervisor does during and after a drill, through the site's own pages."""

from pathlib import Path

from drills.browser import Browser
from drills.installation import Installation
from tests.support.waiting import wait_for

FIRST_IMPORTED = 316_200_000
"""Far above the numbers that approvals are given."""


def write_register(folder: Path, rows: int) -> Path:
    path = folder / "register.csv"
    with path.open("w") as file:
        file.write("number,name,general_class,applicant_name,emergency_name,emergency_phone\n")
        for row in range(rows):
            file.write(f"{FIRST_IMPORTED + row},Invented {row},PL,Ida,Ashore,+19025550112\n")
    return path


def upload_and_import(installation: Installation, register: Path) -> Browser:
    """Returns once the import is asked for, on the page that shows its progress."""
    browser = installation.browser_of("supervisor").open("/en/supervision/imports/")
    browser.submit(files={"file": register.read_bytes()})
    database = installation.database
    wait_for(
        lambda: database.count("identities_upload WHERE state = 'checked'"), "the check", 600, 1
    )
    browser.open(browser.page.url).submit(None, already_notified="on", **{"import": ""}).insist()
    assert browser.page.ok, f"the import was answered with {browser.page.status}"
    return browser


def release_itu_batch(installation: Installation) -> None:
    """Prepares what is pending for List V, and releases it for e-mail."""
    browser, database = installation.browser_of("supervisor"), installation.database
    browser.open("/en/supervision/itu/").submit(list="list-v").insist()
    assert browser.page.ok, f"preparing a batch was answered with {browser.page.status}"
    wait_for(lambda: not database.count("identities_batch WHERE state = 'preparing'"), "the batch")
    for (batch,) in database.run("SELECT id FROM identities_batch WHERE state = 'ready'"):
        browser.open(f"/en/supervision/itu/batches/{batch}/").submit(do="mail").insist()
