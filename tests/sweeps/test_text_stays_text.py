"""The world has awkward text in every field that takes it. Here is everywhere that it comes out."""

from collections import Counter

import pytest
from django.core import mail

from identities.itu.batch_files import file_bytes
from identities.itu.lists import LISTS
from registry.mail.delivery import send_due_mail
from registry.mail.models import Message
from tests.support.smtp import parse_mail
from tests.sweeps import staying_text
from tests.sweeps.awkward import ONE_LINE
from tests.sweeps.catalogue import visits
from tests.sweeps.pages import opened

_HEADERS = {
    *("From", "To", "Subject", "Date", "Message-ID", "Auto-Submitted"),
    *("Content-Type", "MIME-Version", "Content-Transfer-Encoding"),
}
_MUST_SHOW_IT = """
    identity search desk rescue-card rescue-pending mine my-record application check consent sale
    certificate helm-card queue review reports open-report staff-record clean-up counter-change
    tokens offices office jobs withheld withholding imports import import-refused export-register
    itu-batch itu-batch-file itu-batch-workbook itu-notice-form itu-reconciliation demo-mail
    api:read_identity api:read_application api:download_copy api:read_changes
    ais-findings ais-finding ais-logs ais-log
"""


@pytest.mark.slow
def test_on_every_page_and_in_every_download(world):
    shown = Counter()
    for visit, response in opened(world, "en"):
        if visit.route != "readyz":
            shown[visit.route] += _checked(response, visit)
    for visit in visits(world):
        if visit.route == "rescue-copy":
            response = world.callers[visit.who].ask("POST", visit.path(), visit.sends)
            assert _checked(response, visit)
    assert not [route for route in _MUST_SHOW_IT.split() if not shown[route]]


def _checked(response, visit):
    with staying_text.naming(visit.path()):
        return staying_text.check(response)


def test_in_every_mail(world):
    send_due_mail()
    assert len(mail.outbox) == Message.objects.filter(refused_at=None).count()
    messages = [parse_mail(each.message().as_bytes()) for each in mail.outbox]
    for message in messages:
        assert set(message.keys()) == _HEADERS
        assert len(message["To"].addresses) == 1
        assert message["To"].addresses[0].domain.endswith("example.org")
        assert message.get_content_type() == "text/plain"
        assert "&lt;" not in message["Subject"] + message.get_content()
    assert any(ONE_LINE in message.get_content() for message in messages)


def test_in_every_itu_file(world):
    assert {batch.list_name for batch in world.sent_batches} == set(LISTS)
    for batch in world.sent_batches:
        text = b"".join(file_bytes(batch)).decode("ascii")
        *lines, rest = text.split("\r\n")
        assert (len(lines), rest) == (batch.notices.count(), "")
        assert all(line.isprintable() for line in lines)
        assert {line.count(";") for line in lines} == {len(LISTS[batch.list_name].columns)}
        assert "<script>" in text.lower()
