import gzip
import json
import time

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from playwright.sync_api import expect

from identities.ais import _uploads as uploads
from identities.ais.tasks import check_ais_log
from identities.models import AisFinding, AisLog, AisLogPart
from registry.jobs._progress import alone_at
from tests.ais.logs import position, static, text_of
from tests.support.people import signed_in

LOG = text_of(position("316777001")).encode()

KILLED_AT_THE_LAST_STEP = """
import os, signal
from django.core.cache import cache
from django.core.files import File
from identities.ais import _uploads, checking
from registry.accounts.models import User

with open("harbour.nmea", "rb") as file:
    log = _uploads.receive(File(file), User.objects.get(role="supervisor"))

def kill(*_arguments):
    cache.delete(_uploads._key(log))  # as it would be after half a minute
    os.kill(os.getpid(), signal.SIGKILL)

checking.note_act = kill
_uploads.work_on(log.pk)
"""
COUNTS = """
import json
from identities.models import AisFinding, AisLog, AisLogPart
rows = AisFinding.objects.values_list("messages", flat=True), AisLog.objects.values_list("state")
print(json.dumps([*map(list, rows), AisLogPart.objects.count()]))
"""


def upload(supervisor, content):
    """The page that the supervisor sees once the job has run."""
    client = signed_in(supervisor)
    sent = client.post(reverse("ais-logs"), {"file": SimpleUploadedFile("harbour.nmea", content)})
    assert "Waiting for a worker" in client.get(sent.url).text
    for _delivery in range(2):
        check_ais_log(AisLog.objects.latest("pk").pk)
    assert not AisLogPart.objects.exists(), "the file has positions in it"
    return client.get(sent.url).text


def test_a_log_is_saved_once_however_it_is_packed(supervisor):
    assert "New findings for officers: 1." in upload(supervisor, LOG)
    assert "has been saved already" in upload(supervisor, gzip.compress(LOG))
    assert AisFinding.objects.get().messages == 1


def test_a_file_with_no_ais_is_refused_with_the_cause(supervisor):
    assert "harbour.nmea: This is not an AIS log." in upload(supervisor, b"Dear Sir\n")


def test_a_second_worker_leaves_the_log_to_the_first(supervisor):
    log = uploads.receive(SimpleUploadedFile("harbour.nmea", LOG), supervisor)
    with alone_at(uploads._key(log), 2, 5):
        check_ais_log(log.pk)
        assert 'value="40"' in signed_in(supervisor).get(reverse("ais-log", args=[log.pk])).text
    assert not AisFinding.objects.exists()


def test_a_log_that_keeps_killing_its_job_is_given_up(supervisor):
    log = uploads.receive(SimpleUploadedFile("harbour.nmea", LOG), supervisor)
    AisLog.objects.update(runs=3)
    check_ais_log(log.pk)
    assert "stopped several times" in AisLog.objects.get(state="refused").problem


@pytest.mark.slow
def test_from_an_upload_to_the_owners_mail_and_a_second_log(new_site, new_page):
    site = new_site()
    site.add_user("sue@example.org", "supervisor")
    number = site.python("from tests.support.records import make_ship; print(make_ship().number)")
    path = site.folder / "harbour.nmea"
    path.write_text(text_of(*[position("316777001")] * 3))
    assert site.run("shell", "-c", KILLED_AT_THE_LAST_STEP, check=False).returncode == -9
    assert json.loads(site.python(COUNTS)) == [[], [["checking"]], 1]

    site.start()
    site.start_job("identities.ais.tasks.resume_ais_logs")
    page = new_page(base_url=site.url)
    page.context.add_cookies([site.session_cookie("sue@example.org")])
    page.goto("/en/supervision/ais/1/")
    expect(page.locator("h1")).to_have_text("Saved", timeout=90_000)
    assert json.loads(site.python(COUNTS)) == [[3], [["saved"]], 0]

    def check(name):
        path.write_text(text_of(static(number, name, at=time.time())))
        page.goto("/en/supervision/ais/")
        page.get_by_label("AIS log", exact=True).set_input_files(path)
        page.get_by_role("button", name="Upload and check").click()
        expect(page.locator("h1")).to_have_text("Saved", timeout=90_000)
        return page.locator(".notice-success").inner_text()

    assert "New findings for officers: 1." in check("TIN TERN")
    page.get_by_role("link", name="Go to the findings").click()
    page.get_by_role("link", name="Paper Petrel").click()
    page.get_by_role("button", name="Tell the owner").click()
    mail = site.wait_for_mail("ida@example.org", "does not agree with its record")
    assert "Sent: “TIN TERN”" in mail.get_content()
    assert "now put right: 1." in check("PAPER PETREL")
    page.goto("/en/queue/ais/?state=closed")
    expect(page.locator(".findings li")).to_contain_text(["Paper Petrel"])
