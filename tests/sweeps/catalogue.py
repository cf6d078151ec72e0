"""Every named route, with addresses that reach something real in the world."""

from dataclasses import dataclass, field

from django.urls import URLResolver, get_resolver, reverse
from django.utils import translation

from applications.annexes import ANNEXES
from applications.annexes._pages import pages_of
from applications.annexes.chooser import FORKS
from registry.tables import EXPORT_FORMATS
from tests.support.paperwork import body
from tests.support.people import PASSWORD
from tests.support.records import BUYER, CONTACTS
from tests.sweeps.awkward import TEXT
from tests.sweeps.world import csv_file


@dataclass
class Visit:
    who: str
    """Someone who has business there."""
    route: str
    args: tuple
    query: dict = field(default_factory=dict)
    sends: dict = field(default_factory=dict)
    """What a POST that does the route's work holds."""

    def path(self, language="en"):
        with translation.override(language):
            return reverse(self.route, args=self.args, query=self.query or None)


def routes(patterns=None, namespace=""):
    """The name of each route that the site has, or its pattern if it has no name."""
    for each in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, f"{each.namespace}:" if each.namespace else "")
        else:
            yield namespace + (each.name or str(each.pattern))


def visits(world):
    """A route's first visit is its typical one, and the others show it in other states."""
    parts = (_public, _accounts, _applying, _owning, _managing)
    staffs = (_desk, _office, _lists, _ais, _supervision, _itu, _api)
    return [visit for part in (*parts, *staffs) for visit in part(world)]


def _as(who):
    return lambda route, *args, **options: Visit(who, route, args, **options)


def _with_downloads(at, route, *args):
    yield from (at(route, *args, query={"format": format}) for format in EXPORT_FORMATS)


def _public(w):
    at = _as("visitor")
    plain = "home forms choose not-eligible codes api-docs report-sent search healthz readyz"
    yield from map(at, [*plain.split(), "demo-mail", "api-docs-shortcut"])
    yield from (at("choose-at", fork) for fork in FORKS)
    yield from (at(route, letter) for route in ("apply", "blank-form") for letter in ANNEXES)
    yield from (at("claim", action) for action in ("transfer", "claim", "estate", "lost-mailbox"))
    yield from map(at, ("help", "contact", "privacy"))
    yield from (at("papers", token) for token in (w.papers_token, "expired"))
    yield from (at("paper", w.papers_token, name) for name in ("certificate", "helm-card"))
    for record in (*w.records.values(), *w.flagged.values(), w.cancelled, w.undisclosed):
        yield at("identity", record.number)
    yield at("identity", TEXT)
    for typed in ("script", "992351234", "278C362E3CFFBFF", "31600", TEXT, "x" * 300):
        yield at("search", query={"q": typed})
    yield at("search", query={"kind": "ship"})
    yield at("report", sends={"number": w.ship.number, "text": "Heard on another boat"})
    yield at("confirm-by-link", w.confirm_token)
    yield at("confirm-by-link", "expired")


def _accounts(w):
    at = _as("visitor")
    yield at("account_login", sends={"login": w.neighbour.email, "password": PASSWORD})
    yield at("account_signup", sends={"email": "another@example.org", "password1": PASSWORD})
    yield at("account_reset_password", sends={"email": w.neighbour.email})
    yield from map(at, ("account_inactive", "account_email_verification_sent"))
    yield from map(at, ("account_reset_password_done", "account_reset_password_from_key_done"))
    yield from (at("account_confirm_email", key) for key in (w.confirmation_key, "expired"))
    yield from (at("undo-address-change", token) for token in (w.undo_token, "expired"))
    new = {"password1": TEXT, "password2": TEXT}
    yield _as("resetting")(
        "account_reset_password_from_key", w.reset_key[0], "set-password", sends=new
    )
    yield at("account_reset_password_from_key", "0", "expired")
    yield _as("halfway")("mfa_authenticate")
    at = _as("owner")
    yield from map(at, ("start", "account", "account_logout", "account_reauthenticate"))
    yield at("account_email", sends={"email": "next@example.org", "action_add": ""})
    yield at("account_change_password", sends=new | {"oldpassword": PASSWORD})
    yield at("tokens", sends={"name": "Fleet list", "days": 30})
    yield at("revoke-token", w.token.pk)
    yield from map(at, ("mfa_index", "mfa_reauthenticate", "mfa_deactivate_totp"))
    yield from (at(f"mfa_{verb}_recovery_codes") for verb in ("view", "generate", "download"))
    yield from map(_as("newcomer"), ("mfa_activate_totp", "account", "mine", "tokens"))


def _applying(w):
    at = _as("owner")
    yield at("apply", "A")
    yield at("first-page", "A", sends=CONTACTS | {"eligible": "yes"})
    yield at("choose-at", "new-radio")
    yield at("check", w.draft.reference)
    yield at("check", w.returned.reference, sends={"reply": "In metres"})
    yield at("discard", w.draft.reference)
    for draft in w.drafts.values():
        for page in pages_of(draft):
            yield at("step", draft.reference, page.slug, sends=CONTACTS | {"eligible": "yes"})
        yield at("check", draft.reference)
    for each in (w.waiting, w.returned, w.approved, w.rejected, w.withdrawn, w.answered, w.claim):
        yield at("application", each.reference)
    yield at("withdraw", w.waiting.reference)
    yield at("proof", w.claim.reference)


def _owning(w):
    at = _as("owner")
    yield at("mine")
    for record in (*w.records.values(), w.cancelled, w.undisclosed, w.stale, w.for_sale):
        yield at("my-record", record.pk)
    yield at("identity", w.ship.number)
    yield from (at("certificate", record.pk) for record in w.records.values())
    yield at("helm-card", w.ship.pk)
    yield at("begin-change", w.stale.pk, sends={"change": "emergency"})
    yield at("confirm", w.stale.pk)
    yield at("sell", w.stale.pk, sends=BUYER)
    yield at("sale", w.claimed_sale.pk, sends={"action": "object", "objection": "Not sold"})
    yield at("sale", w.own_sale.pk, sends={"action": "call-off"})
    yield at("take-up", w.offer.pk)
    yield at("consent", w.consent.pk, sends={"action": "agree"})
    yield at("sale", w.estate.sale.pk)
    yield at("copy-vessel", w.ship.pk)
    yield at("helm-card", w.records["I"].pk)
    yield from (at("mine", query={"q": typed, "sort": "number"}) for typed in ("script", TEXT))
    yield from _with_downloads(at, "mine")


def _managing(w):
    at, pk = _as("owner"), w.applicant.pk
    yield from map(at, ("owners", "my-data"))
    yield from (at(route, pk) for route in ("owner", "confirm-all", "members", "leave"))
    details = CONTACTS | {"alternate_name": "Invented, Spare", "record": w.ship.pk}
    yield from (
        at("contacts", pk, who, sends=details) for who in ("emergency", "alternate", "owner")
    )
    yield at("contacts", pk, "emergency", query={"record": w.ship.pk}, sends=details)
    yield at("invite", pk, sends={"email": "friend@example.org", "role": "helper"})
    yield at("member", pk, w.helper.pk, sends={"action": "remove"})
    yield at("withdraw-invitation", pk, w.expired_invitation.pk)
    yield at("invitation", w.invitation.pk, sends={"action": "accept"})
    yield at("close-account")
    yield _as("expired")("invitation", w.expired_invitation.pk)
    yield from (_as("helper")(*each) for each in (("my-record", w.ship.pk), ("members", pk)))
    yield _as("officer")("close-account")


def _desk(w):
    at = _as("rescuer")
    yield at("desk")
    for typed in ("script", "316000?01", "316000091", "992351234", TEXT):
        yield at("desk", query={"q": typed})
    relay = f"$CDDSC,16,0031600010,12,12,00,1443006324,2019,{w.ship.number}0,01,S,*00"
    for typed in (relay, f"{relay} {w.for_sale.number} 111111111 white sloop"):
        yield at("desk", query={"q": typed})
    yield from (at("rescue-near", "316000091", query={"q": typed}) for typed in ("", TEXT))
    for record in (*w.records.values(), *w.flagged.values(), w.cancelled, w.for_sale):
        yield at("rescue-card", record.pk)
    yield at("rescue-pending", w.waiting.reference)
    yield at("rescue-note", w.ship.pk, sends={"text": "No answer"})
    yield from (at("rescue-copy", sends={"format": format}) for format in EXPORT_FORMATS)


def _office(w):
    at = _as("officer")
    yield at("queue", sends={"reference": w.clean.reference})
    yield from (at("queue", query={"q": typed, "show": "all"}) for typed in ("", "nothing"))
    yield at("review", w.waiting.reference, sends={"action": "reject", "reason": "Abroad"})
    for each in (w.clean, w.answered, w.approved, w.change, w.claim, w.contested, w.at_odd_office):
        yield at("review", each.reference)
    yield from (at("review", each.reference) for each in (w.estate, w.lost_mailbox))
    yield at("open-report", w.report.pk, sends={"outcome": "Telephoned"})
    yield at("open-report", w.closed_report.pk)
    yield at("staff-record", w.ship.pk, sends={"action": "undisclose", "note": "By letter"})
    for record in (*w.flagged.values(), w.records["D"], w.cancelled, w.undisclosed):
        yield at("staff-record", record.pk)
    yield from (at(pdf, w.flagged["ship"].pk) for pdf in ("certificate", "helm-card"))
    yield from map(at, ("counter", "reports", "clean-up"))
    yield at("clean-up", query={"number": "9999"})
    yield at("clean-up-accept", w.unclear.pk)
    yield at("unreachable")
    yield at("confirm-for-owner", w.unclear.pk)
    yield from (at("counter-new", letter) for letter in ANNEXES)
    yield from (at("counter-change", w.ship.pk, act) for act in ("cancel", "modify", "transfer"))
    yield at("counter-change", w.flagged["ship"].pk, "modify")
    for route in ("queue", "reports", "clean-up", "unreachable"):
        yield from _with_downloads(at, route)


def _lists(w):
    at = _as("officer")
    yield from map(at, ("register", "duplicates", "next-case"))
    yield at("register", query={"name": TEXT, "length_min": 3, "sort": "-name"})
    yield from (at("find", query={"q": typed}) for typed in ("script", "", "nothing", TEXT * 9))
    yield at("find", query={"q": CONTACTS["emergency_phone"]})
    yield from (at("applicant", each.holder.applicant_id) for each in (w.ship, w.flagged["ship"]))
    yield from (at("number", n) for n in (w.cancelled.number, "316900001", "316800001", TEXT))
    yield at("not-duplicates", w.ship.pk, w.undisclosed.pk)
    yield from (at("correct", each.reference) for each in (w.waiting, w.change, w.claim))
    yield from (at("mend", record.pk) for record in (w.flagged["ship"], w.unclear))
    yield at("review", w.automatic.reference)
    for route, *args in (("register",), ("duplicates",), ("applicant", w.applicant.pk)):
        yield from _with_downloads(at, route, *args)
    at = _as("supervisor")
    yield from map(at, ("period-report", "change-log"))
    text = {"purpose": "return", "language": "en", "title": "New", "text": "Why?"}
    yield at("office-settings", sends=text)
    yield at("text-remove", w.saved_text.pk)
    for route in ("period-report", "change-log"):
        yield from _with_downloads(at, route)


def _ais(w):
    at = _as("officer")
    yield at("ais-findings", sends={"finding": w.ais_finding.pk})
    yield at("ais-findings", query={"number": "9", "state": "closed"})
    yield from _with_downloads(at, "ais-findings")
    yield at("ais-finding", w.ais_finding.pk, sends={"action": "withhold", "reason": "On the air"})
    yield from (at("ais-finding", each.pk) for each in w.ais_findings)
    yield _as("rescuer")("desk", query={"q": "316777001"})
    at = _as("supervisor")
    yield at("ais-logs", sends={"file": csv_file([{"mmsi": "316777002"}])})
    yield from (at("ais-log", each.pk) for each in w.ais_logs)


def _supervision(w):
    at = _as("supervisor")
    yield from map(at, ("dashboard", "offices", "jobs", "access-log"))
    new_staff = {"email": "hired@example.org", "role": "officer", "language": "en"}
    yield at("staff", sends=new_staff)
    yield at("staff-member", w.colleague.pk, sends={"role": "supervisor", "is_active": "on"})
    yield from (at(route, w.colleague.pk) for route in ("staff-link", "staff-reset-factor"))
    yield at("office-new", sends={"code": "NEW", "name": "New"})
    yield at("office", w.office.pk, sends={"code": "ODD", "name": "Renamed"})
    yield at("job-run", "audit")
    yield at("mail-resend")
    yield at("editions", sends={"published_on": "2021-03-01"})
    yield at("edition-remove", w.edition.pk)
    yield at("withheld", sends={"numbers": "316900003", "reason": "Heard on the air"})
    yield at("withholding", w.withholding.pk)
    yield at("imports", sends={"file": csv_file([{"number": "316005553"}])})
    yield at("import", w.checked.pk, sends={"turn": w.checked.turn})
    yield from (at("import", upload.pk) for upload in (w.imported, w.busy))
    yield from (at(route, w.checked.pk) for route in ("import-discard", "import-refused"))
    for route in "export-register dashboard staff offices jobs editions withheld".split():  # noqa: SIM905
        yield from _with_downloads(at, route)
    yield from _with_downloads(at, "withholding", w.withholding.pk)


def _itu(w):
    at = _as("supervisor")
    yield from map(at, ("itu-batches", "itu-held-back", "itu-fields", "itu-ship-form"))
    yield at("itu-ship-form", query={"number": w.ship.number})
    yield at("itu-prepare", sends={"list": "list-v"})
    yield at("itu-reconcile", sends={"file": csv_file([{"MMSI": w.ship.number}])})
    yield at("itu-reconciliation", w.reconciliation.pk)
    for batch in (w.batch, *w.sent_batches):
        yield at("itu-batch", batch.pk, sends={"do": "mark-sent"})
        yield from (at(f"itu-batch-{part}", batch.pk) for part in ("file", "workbook", "note"))
    yield at("itu-notice-form", w.notice.pk)


def _api(w):
    at = _as("visitor")
    yield from map(at, ("api:api-root", "api:openapi-json"))
    yield at("api:search_identities", query={"q": "script"})
    yield at("api:read_identity", w.ship.number)
    yield at("api:decode_value", w.ship.number)
    at = _as("owner")
    yield at("api:file_application", sends=body())
    yield at("api:read_application", w.waiting.reference)
    yield at("api:list_applicants")
    yield at("api:change_contacts", w.applicant.pk, sends={"answers": {"alternate_name": "Spare"}})
    at = _as("officer")
    yield at("api:approve_application", w.clean.reference, sends={"note": "Checked"})
    yield at("api:reject_application", w.waiting.reference, sends={"reason": "Abroad"})
    yield at("api:list_register")
    at = _as("rescuer")
    yield at("api:read_number", w.cancelled.number)
    yield from (at("api:download_copy", query={"format": format}) for format in ("csv", "jsonl"))
    yield from map(at, ("api:read_changes", "api:list_pending"))
    yield at("api:read_pending", w.waiting.reference)
