from axe_playwright_python.sync_playwright import Axe
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from identities.imports import uploads
from identities.imports.importer import Options
from identities.imports.tasks import work_on_upload
from identities.models import UploadState
from tests.imports.helpers import as_csv, ship

ROWS = [
    ship(call_sign="VA7EJG", gross_tonnage="19,68", berth="12"),
    ship("316000002", kind="coast", applicant_name=""),
    ship("366000001"),
]


def test_each_page_is_accessible_and_fits_a_phone(live_server, supervisor, new_page):
    page = new_page(supervisor, viewport={"width": 320, "height": 700})

    def check(path):
        page.goto(live_server.url + path)
        assert [each["id"] for each in Axe().run(page).response["violations"]] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 320

    upload = uploads.receive(SimpleUploadedFile("ships.csv", as_csv(ROWS).encode()), supervisor)
    own = reverse("import", args=[upload.pk])
    check(own)
    work_on_upload(upload.pk)
    page.get_by_role("button", name="Import this file").wait_for()
    check(own)
    uploads.ask(upload, 0, UploadState.IMPORTING, Options(skip_invalid=True), supervisor)
    work_on_upload(upload.pk)
    for path in (own, reverse("imports"), reverse("clean-up")):
        check(path)
    page.get_by_role("link", name="316").first.click()
    assert "VA7EJG" in page.inner_text("main")
