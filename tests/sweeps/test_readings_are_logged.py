"""Whatever shows staff or rescuers a private detail, or gives them a file, is in the access log."""

import pytest

from lookup.models import Access
from tests.support.records import BUYER, CONTACTS
from tests.sweeps.callers import undone
from tests.sweeps.catalogue import visits
from tests.sweeps.who_may import APPLICANTS, READERS, WHO_MAY

_PRIVATE = [
    text.lower().encode()
    for person in (CONTACTS, BUYER)
    for text in (
        *(person[name] for name in ("applicant_name", "applicant_address", "emergency_name")),
        *(person[name][2:] for name in ("applicant_phone", "emergency_phone")),
        *(f"555-{person[name][-4:]}" for name in ("applicant_phone", "emergency_phone")),
        person["applicant_email"],
    )
]
_LOGGED = {
    "record": """desk rescue-card staff-record counter-change api:read_identity mend review
        duplicates ais-finding""",
    "application": "rescue-pending review api:read_application api:read_pending correct",
    "list": "register find api:list_register",
    "applicant": "applicant",
    "number": "number",
    "pending": "api:list_pending",
    "changes": "api:read_changes",
    "download": "rescue-copy api:download_copy",
    "document": "certificate helm-card proof",
    "search": "desk",
    "queue": "queue",
    "report": "reports open-report",
    "clean_up": "clean-up duplicates",
    "import": "import",
    "itu": "itu-batch itu-reconciliation",
    "export": """export-register import-refused queue reports clean-up dashboard staff offices jobs
        editions withheld withholding itu-batch-file itu-batch-workbook itu-batch-note
        itu-notice-form itu-ship-form unreachable mine my-data register applicant duplicates
        period-report change-log ais-findings""",
}
_NOTHING_PRIVATE = """rescue-note rescue-near counter counter-new clean-up-accept access-log
    staff-member
    staff-link staff-reset-factor office office-new job-run edition-remove imports import-discard
    itu-batches itu-held-back itu-fields itu-reconcile itu-prepare confirm-for-owner mail-resend
    next-case not-duplicates office-settings text-remove ais-logs ais-log api:read_number"""
# In the application's history, under the officer's name. Only a repeat is a reading.
_DECISIONS = "api:approve_application api:reject_application"
_EXPECTED = {(reading, route) for reading, routes in _LOGGED.items() for route in routes.split()}
# The reader's own, and the demo's mailbox.
_NO_ONE_ELSES = {"mfa_download_recovery_codes", "demo-mail"}
# Its key opens it, whoever is signed in.
_BY_LINK = {"confirm-by-link", "papers", "paper"}


def _ask(world, who, method, path, data=None):
    with undone():
        Access.objects.all().delete()
        response = world.callers[who].ask(method, path, data)
        return response, list(Access.objects.all())


def test_each_route_for_staff_is_logged_or_known_to_show_nothing_private():
    for_staff = {route for route, (who, _) in WHO_MAY.items() if who & READERS and who < APPLICANTS}
    judged = {route for _, route in _EXPECTED} | {*_NOTHING_PRIVATE.split(), *_DECISIONS.split()}
    assert for_staff - judged == set()


@pytest.mark.slow
def test_no_private_detail_or_file_reaches_a_supervisor_unlogged(world):
    """A supervisor may go wherever an officer or a rescuer may."""
    unlogged, logged = [], set()
    asked = [(visit.route, visit.path(), visit.sends) for visit in visits(world)]
    for route, path, sends in [*asked, ("desk", "/en/desk/?q=Invented+Ida", {})]:
        if "supervisor" not in WHO_MAY[route][0] or route in _NO_ONE_ELSES | _BY_LINK:
            continue
        method, data = ("POST", sends) if route == "rescue-copy" else ("GET", None)
        response, entries = _ask(world, "supervisor", method, path, data)
        is_file = "attachment" in response.get("Content-Disposition", "")
        if not entries and (is_file or any(text in response.body.lower() for text in _PRIVATE)):
            unlogged.append(path)
        assert {entry.user for entry in entries} <= {world.supervisor}
        logged |= {(entry.reading, route) for entry in entries}
    assert unlogged == []
    assert logged == _EXPECTED


def test_a_page_that_answers_a_wrong_form_is_logged_too(world):
    ship, change = world.ship, world.change
    for path, data, record in [
        (f"/en/records/{ship.pk}/", {"action": "cancel"}, ship),
        (f"/en/counter/records/{ship.pk}/modify/", {}, ship),
        (f"/en/queue/{change.reference}/", {"action": "reject"}, change.record),
    ]:
        # A case shows its likely duplicates too, each with an entry of its own.
        _, entries = _ask(world, "officer", "POST", path, data)
        entry = min(entries, key=lambda each: each.pk)
        assert (entry.user, entry.number, entry.record_id) == (
            world.officer,
            record.number,
            record.pk,
        )


def test_deciding_again_is_a_reading(world):
    for verb, decided in (("approve", world.approved), ("reject", world.rejected)):
        path = f"/api/v1/applications/{decided.reference}/{verb}"
        _, [entry] = _ask(world, "officer", "POST", path, {"reason": "Again"})
        assert (entry.reading, entry.detail, entry.by_api) == (
            "application",
            decided.reference,
            True,
        )


def test_an_owner_who_reads_their_own_is_not_logged(world):
    for path in (
        f"/en/my/records/{world.ship.pk}/certificate.pdf",
        f"/en/applications/{world.claim.reference}/proof/",
        f"/api/v1/applications/{world.waiting.reference}",
    ):
        response, entries = _ask(world, "owner", "GET", path)
        assert (response.status_code, entries) == (200, [])
