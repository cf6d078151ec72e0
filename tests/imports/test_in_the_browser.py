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


def test_the_page_follows_the_job_and_a_flag_opens_its_record(live_server, supervisor, new_page):
    upload = uploads.receive(SimpleUploadedFile("ships.csv", as_csv(ROWS).encode()), supervisor)
    page = new_page(supervisor, base_url=live_server.url)
    page.goto(reverse("import", args=[upload.pk]))
    work_on_upload(upload.pk)
    page.get_by_role("button", name="Import this file").wait_for()
    uploads.ask(upload, 0, UploadState.IMPORTING, Options(skip_invalid=True), supervisor)
    work_on_upload(upload.pk)
    page.goto(reverse("clean-up"))
    page.get_by_role("link", name="316").first.click()
    assert "VA7EJG" in page.inner_text("main")
