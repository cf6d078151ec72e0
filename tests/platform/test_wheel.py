import subprocess
import sys
import zipfile

import pytest

from tests.support.paperwork import body
from tests.support.site import ROOT, Site


def token_for(site, role):
    site.run("add-user", f"{role}@example.org", "--role", role)
    return site.run("add-token", f"{role}@example.org").stdout.strip()


@pytest.mark.slow
def test_the_wheel_serves_styled_pages_and_approves_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "--target=wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    installed = tmp_path / "installed"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(installed)
    catalogues = [path.parts[-3] for path in ROOT.glob("locale/*/LC_MESSAGES/*.po")]
    compiled = installed.glob("registry/assets/locale/*/LC_MESSAGES/*.mo")
    assert [path.parts[-3] for path in compiled] == catalogues
    assert (installed / "registry/assets/templates/base.html").is_file()

    site = Site(tmp_path, PYTHONPATH=str(installed))
    try:
        site.start()
        assert '<html lang="fr">' in site.get("/fr/accounts/login/").text
        assert site.get("/static/nmid/site.css").text == (ROOT / "static/nmid/site.css").read_text()
        assert site.get("/static/bootstrap/bootstrap.min.css").ok
        owner, officer = (token_for(site, role) for role in ("owner", "officer"))
        filed = site.post("/api/v1/applications", owner, json=body()).json()
        approved = site.post(f"/api/v1/applications/{filed['reference']}/approve", officer)
        assert approved.json()["number"] == "316000001"
        site.wait_for_mail("owner@example.org", "316000001")
    finally:
        site.stop()
