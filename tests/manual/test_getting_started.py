"""Follows the walk-through: its commands as they are printed, and its bold words in Chromium."""

import re
import shlex
import subprocess
import sys

from tests.platform.accounts import app_code
from tests.support.people import PASSWORD
from tests.support.site import ROOT

PAGE = (ROOT / "docs/getting-started.md").read_text(encoding="utf-8")
PAPER_FORM = {
    "Owner’s name": "Fictional, Bea",
    "Address": "9 Notional Slip",
    "City": "Linz",
    "Region": "Upper Austria",
    "Postal code": "4020",
    "Telephone": "01 5550103",
    "Emergency contact’s name": "Fictional, Watch",
    "Emergency contact’s telephone": "01 5550104",
    "Vessel name": "Origami Otter",
    "Length": "9.2 m",
    "Persons on board": "4",
    "Radio equipment on board": "VHF/DSC",
    "Make and model of radio": "Pretend 25",
}


def test_a_new_administration_gets_from_an_empty_folder_to_its_first_batch(new_site, page):
    site = new_site(postgres=False, redis=False, migrate=False)
    site.env = {name: value for name, value in site.env.items() if not name.startswith("NMID_")}
    blocks = re.findall(r"```sh\n(.+?)```", PAGE.replace("8000", str(site.port)), re.DOTALL)
    # The tests have no package index to install from. `test_wheel.py` runs what is installed.
    _install, profile, settings, register, start, last = blocks
    nmid = f'nmid() {{ {shlex.quote(sys.executable)} -m registry "$@"; }}\n'
    *adding, serving = start.splitlines()

    def terminal(*commands):
        script = ["sh", "-ec", nmid + "\n".join(commands)]
        done = subprocess.run(script, env=site.env, cwd=site.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    said = terminal(profile, settings, register, *adding)
    assert "Imported: 2 new" in said and not re.search("Flagged|not read", said)
    exec_serving = f"exec {shlex.quote(sys.executable)} -m registry {serving.removeprefix('nmid')}"
    site.wait_until_serving(site.spawn(settings + exec_serving, program=["sh", "-ec"]))

    choices = iter(re.findall(r"\*\*(.+?)\*\*", PAGE))

    def choose(count=1):
        for _choice in range(count):
            name = re.compile(rf"^\s*{next(choices)}\b")
            either = page.get_by_role("link", name=name).or_(page.get_by_role("button", name=name))
            either.first.click()

    page.goto(said.split()[-1])
    for box in page.locator("input[type=password]").all():
        box.fill(PASSWORD)
    choose()
    page.locator("[name=code]").fill(app_code(page.inner_text("#totp-key")))
    choose()
    assert "recovery codes" in page.inner_text("h1").lower()

    choose(2)
    for label, text in PAPER_FORM.items():
        page.get_by_label(label, exact=True).first.fill(text)
    page.locator("[name=eligible]").first.check()
    page.get_by_label("General classification").select_option("PL")
    page.get_by_label("Individual classification", exact=True).select_option("SLO")
    choose()
    assert "203 000 003" in PAGE
    assert "203000003" in re.sub(r"\s", "", page.inner_text("main"))

    choose(2)
    assert "Not yet in a batch: 1" in page.inner_text("main")
    choose()
    with page.expect_download() as download:
        choose()
    [line] = download.value.path().read_text().splitlines()
    assert line.startswith("A;ORIGAMI OTTER;;;203000003;;;AUT;")
    choose()
    page.wait_for_load_state()
    assert next(choices, None) is None

    terminal(settings, last)
    assert (site.folder / "first-day.zip").exists()
    assert terminal(settings, "nmid export-itu list-v") == ""
