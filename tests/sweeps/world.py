"""An invented registry with one of everything, and awkward text wherever text can be typed."""

import csv
import io
import re
from datetime import date, timedelta

import time_machine
from allauth.account.models import EmailConfirmationHMAC
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from applications import workflow
from applications.annexes import ANNEXES
from applications.models import Action, Consent, Report, SavedText
from applications.models.invitations import INVITATION_LASTS
from applications.services import members, reconfirmation, sales
from applications.services._papers import papers_url
from applications.workflow import automatic
from identities import register
from identities.ais.tasks import check_ais_log
from identities.fields import FIELDS
from identities.imports import uploads
from identities.imports.importer import Options
from identities.imports.tasks import work_on_upload
from identities.itu import batches, preparing
from identities.itu.batch_files import file_bytes
from identities.itu.lists import LIST_V, LISTS
from identities.models import (
    AisFinding,
    AisLog,
    Assignment,
    Edition,
    Reconciliation,
    Upload,
    UploadState,
    Withholding,
)
from registry.accounts.address_changes import undo_token
from registry.accounts.models import Office, Role
from registry.jobs.models import JobRun
from registry.mail.models import Message
from tests.platform.accounts import last_link
from tests.support.paperwork import PDF, approve, claim, file, file_change, fresh
from tests.support.people import PASSWORD, make_user
from tests.support.records import BUYER, make_ship
from tests.sweeps.awkward import ONE_LINE, TEXT, awkward_answers
from tests.sweeps.callers import Caller

_ROLES = {
    "owner": Role.OWNER,
    "stranger": Role.OWNER,
    **dict.fromkeys(("manager", "helper", "removed", "expired"), Role.OWNER),
    "officer": Role.OFFICER,
    "supervisor": Role.SUPERVISOR,
    "rescuer": Role.RESCUER,
}
_HEX_ID = "278C362E3CFFBFF"
_LINKS = {"parent_mmsi", "contact_vessel_mmsi", "members", "group_mmsi", "disclosed"}
IMPORTED = {"ship": "316005551", "coast": "003165551", "aircraft": "111316551", "aton": "993161551"}


def csv_file(rows, name=f"{ONE_LINE}.csv"):
    text = io.StringIO()
    writer = csv.DictWriter(text, dict.fromkeys(key for row in rows for key in row))
    writer.writeheader()
    writer.writerows(rows)
    return SimpleUploadedFile(name, text.getvalue().encode())


class World:
    """What is private is the owner's. The stranger has nothing to do with any of it."""

    def __init__(self):
        self._people()
        self._records()
        self._imports()
        self._applications()
        self._drafts()
        self._dealings()
        self._members()
        self._back_office()
        self._itu()
        self._supervision()
        self._ais()
        self._accounts()

    def send(self, who, route, *args, **data):
        response = self.callers[who].ask("POST", reverse(route, args=args), data, follow=True)
        assert response.status_code == 200, route
        assert not re.findall(
            '(?s)class="(?:error-summary|notice notice-error)".{300}', response.text
        )

    def upload(self, rows, *, then_import=False):
        self.send("supervisor", "imports", file=csv_file(rows))
        upload = Upload.objects.latest("pk")
        work_on_upload(upload.pk)
        if then_import:
            options = Options(skip_invalid=True)
            uploads.ask(upload, upload.turn, UploadState.IMPORTING, options, self.supervisor)
            work_on_upload(upload.pk)
        return Upload.objects.get(pk=upload.pk)

    def _people(self):
        users = {name: make_user(name, role) for name, role in _ROLES.items()}
        self.owner, self.officer = users["owner"], users["officer"]
        self.users = users
        self.supervisor = users["supervisor"]
        self.neighbour = make_user("neighbour")
        self.colleague = make_user(f"{'long' * 12}@district-office.example.org", Role.OFFICER)
        for user in (*users.values(), self.colleague):
            TOTP.activate(user, generate_totp_secret())
            # allauth notes the first sight of these, which is the one GET that writes.
            RecoveryCodes.activate(user).mark_as_viewed()
        self.callers = {"visitor": Caller()} | {name: Caller(user) for name, user in users.items()}
        self.callers["newcomer"] = Caller(make_user("newcomer"))
        password = {"login": self.colleague.email, "password": PASSWORD}
        self.callers["halfway"] = Caller.after("POST", reverse("account_login"), password)

    def _file(self, letter="A", user=None, **answers):
        return file(user or self.owner, letter, **awkward_answers(letter) | answers)

    def _records(self):
        beacons = {"beacons": [{"hex_id": _HEX_ID}]}
        self.records = {
            letter: approve(
                self._file(letter, **beacons if letter == "A" else {}), self.officer, note=TEXT
            )
            for letter in ANNEXES
        }
        self.ship = self.records["A"]
        self.cancelled, self.undisclosed, self.for_sale = (
            approve(self._file(), self.officer, note=TEXT) for _ in range(3)
        )
        act = {"note": TEXT, "reason": "scrapped"}
        self.send("officer", "staff-record", self.cancelled.pk, action="cancel", **act)
        self.send("officer", "staff-record", self.undisclosed.pk, action="undisclose", **act)
        with time_machine.travel(timezone.now() - reconfirmation.UNTOUCHED_FOR - timedelta(1)):
            self.stale = make_ship(self.owner, name=ONE_LINE, applicant_email=self.owner.email)
        reconfirmation.ask_and_mark()
        self.confirm_token = last_link(self.owner.email).split("/confirm/")[1].strip("/")

    def _imports(self):
        """An import keeps doubtful values as typed, so here the text gets into every answer."""
        everywhere = dict.fromkeys(sorted(FIELDS.keys() - _LINKS), TEXT) | {TEXT: TEXT}
        rows = [{"number": number, **everywhere} for number in (*IMPORTED.values(), TEXT)]
        unclear = {"number": "316005554", "disclosed": TEXT, "parent_mmsi": TEXT}
        self.imported = self.upload([*rows, unclear], then_import=True)
        self.unclear = Assignment.objects.get(number=unclear["number"])
        register.mark_unreachable(self.unclear)
        self.flagged = {
            kind: Assignment.objects.get(number=number) for kind, number in IMPORTED.items()
        }
        self.checked = self.upload([*rows, {"number": "316005552", "name": TEXT}])
        self.send("supervisor", "imports", file=csv_file(rows))
        self.busy = Upload.objects.latest("pk")

    def _applications(self):
        self.waiting = self._file(
            beacons=[{"hex_id": _HEX_ID}], disclosed=False, undisclosed_reason=TEXT
        )
        self.clean = file(self.owner, "G")
        self.returned, self.rejected, self.withdrawn = (self._file("I") for _ in range(3))
        self.send("officer", "review", self.returned.reference, action="return", question=TEXT)
        self.send("officer", "review", self.rejected.reference, action="reject", reason=TEXT)
        self.send("owner", "withdraw", self.withdrawn.reference)
        self.answered = self._file("F")
        self.send("officer", "review", self.answered.reference, action="return", question=TEXT)
        self.send("owner", "check", self.answered.reference, reply=TEXT)
        self.approved = self.ship.applications.get()
        self.change = file_change(self.owner, self.records["B"], inmarsat="c", name=f"{TEXT}!")
        file_change(self.owner, self.ship, applicant_email="moved@example.org", rig=None)

    def _drafts(self):
        owner = self.owner
        self.drafts = {
            letter: workflow.begin(owner, Action.ASSIGN, annex) for letter, annex in ANNEXES.items()
        }
        for action in (Action.TRANSFER, Action.CLAIM):
            self.drafts[action] = workflow.begin(owner, action)
        for action in (Action.MODIFY, Action.CANCEL):
            self.drafts[action] = workflow.begin_change(owner, action, ANNEXES["A"], self.ship)
        self.draft = workflow.begin(owner, Action.ASSIGN, ANNEXES["I"])
        workflow.save_draft(self.draft, awkward_answers("I"))

    def _dealings(self):
        typed = {"name": TEXT, "notes": TEXT, "applicant_name": TEXT, "emergency_name": TEXT}
        self.claim = claim(self.owner, IMPORTED["ship"], Action.CLAIM, **typed)
        proof = SimpleUploadedFile(f"{ONE_LINE}.pdf", PDF)
        self.send("owner", "step", self.drafts[Action.TRANSFER].reference, "proof", proof=proof)
        self.buyers_claim = claim(self.neighbour, self.ship.number, **typed)
        self.claimed_sale = self.buyers_claim.sale
        self.contested = claim(self.neighbour, self.records["B"].number, **typed)
        self.send("owner", "sale", self.contested.sale.pk, action="object", objection=TEXT)
        buyer = {"applicant_name": TEXT, "applicant_email": self.neighbour.email}
        self.send("owner", "sell", self.for_sale.pk, **buyer)
        self.own_sale = fresh(self.for_sale).sales.get()
        theirs = make_ship(self.neighbour, name=ONE_LINE)
        to_owner = BUYER | {"applicant_email": self.owner.email}
        self.offer = sales.offer(theirs, self.neighbour, to_owner)
        self.consent = Consent.objects.get(application=self._file("D", self.neighbour))
        self.send("rescuer", "rescue-note", self.ship.pk, text=TEXT)
        self.send("visitor", "report", number=self.ship.number, text=TEXT, contact=TEXT)
        self.report, self.closed_report = Report.objects.order_by("pk")
        self.send("officer", "open-report", self.closed_report.pk, outcome=TEXT)

    def _members(self):
        self.applicant = fresh(self.ship).holder.applicant
        for applicant in self.owner.applicants.all():
            for name, role in (
                ("manager", "manager"),
                ("helper", "helper"),
                ("removed", "manager"),
            ):
                user = self.users[name]
                members.accept(members.invite(applicant, self.owner, user.email, role), user)
            members.remove(applicant.memberships.get(user=self.users["removed"]), self.owner)
        with time_machine.travel(timezone.now() - INVITATION_LASTS):
            email = self.users["expired"].email
            self.expired_invitation = members.invite(self.applicant, self.owner, email, "manager")
        self.helper = self.applicant.memberships.get(user=self.users["helper"])
        theirs = make_ship(self.neighbour, applicant_name=TEXT).holder.applicant
        self.invitation = members.invite(
            theirs, self.neighbour, self.owner.email, "manager", hands_over=True
        )
        self.papers_token = papers_url(self.ship).split("/")[-2]
        self.estate = claim(self.neighbour, self.undisclosed.number, basis="estate")
        lost = {"former_email": self.owner.email, "basis": "lost_mailbox"}
        self.lost_mailbox = claim(self.neighbour, self.records["I"].number, Action.CLAIM, **lost)

    def _back_office(self):
        text = {"purpose": "reject", "language": "en", "title": ONE_LINE[:60], "text": TEXT}
        self.send("supervisor", "office-settings", **text)
        self.saved_text = SavedText.objects.get()
        automatic.switch(True, self.supervisor)
        people = {"applicant_name": "Madeup, Quick", "applicant_phone": "+19025550188"}
        self.automatic = file(self.neighbour, name="At Once", **people)
        assert self.automatic.is_automatic
        automatic.switch(False, self.supervisor)
        workflow.correct(self.answered, self.officer, {"radio_model": f"{ONE_LINE}!"}, TEXT)
        workflow.hand_over(self.answered, self.officer, self.colleague, TEXT)
        self.send("officer", "review", self.answered.reference, action="note", text=TEXT)
        self.send("officer", "staff-record", self.ship.pk, action="note", note=TEXT)
        invited = {"action": "invite", "email": "invited@example.org", "note": TEXT}
        self.send("officer", "staff-record", self.flagged["ship"].pk, **invited)

    def _itu(self):
        self.sent_batches = [preparing.prepare(each) for each in LISTS.values()]
        for batch in self.sent_batches:
            batches.mark_sent(batch)
        sent = b"".join(file_bytes(self.sent_batches[0])).replace(b"SCRIPT", b"OTHER", 1)
        copy = SimpleUploadedFile(f"{ONE_LINE}.txt", sent)
        approve(self._file(), self.officer, note=TEXT)
        self.batch = preparing.prepare(LIST_V)
        self.notice = self.batch.notices.first()
        self.send("supervisor", "itu-reconcile", file=copy)
        self.reconciliation = Reconciliation.objects.get()
        approve(self._file(), self.officer, note=TEXT)

    def _supervision(self):
        numbers = csv_file([{"MMSI": "316900001"}, {"MMSI": "316900002"}])
        self.send("supervisor", "withheld", file=numbers, reason=TEXT)
        self.withholding = Withholding.objects.get()
        self.edition = Edition.objects.create(published_on=date(2020, 3, 1))
        about = {"name": TEXT, "address": TEXT, "hours": TEXT, "phone": ONE_LINE[:40]}
        self.send("supervisor", "office-new", code="ODD", provinces=["NS"], **about)
        self.office = Office.objects.get(code="ODD")
        self.at_odd_office = self._file("I")
        JobRun.objects.create(name="audit", failed_at=timezone.now(), failure=TEXT)
        Message.objects.create(
            to="gone@example.org", subject="Gone", refused_at=timezone.now(), failure=TEXT
        )

    def _ais(self):
        heard = (self.ship.number, self.cancelled.number, "316777001", "1006551025")
        rows = [{"mmsi": number, "name": TEXT, "callsign": TEXT} for number in heard]
        rows += [{"mmsi": self.for_sale.number, "name": name} for name in (TEXT, "Other") * 2]
        for content in (rows, rows, [{TEXT: TEXT}]):
            self.send("supervisor", "ais-logs", file=csv_file(content))
            check_ais_log(AisLog.objects.latest("pk").pk)
        self.send("supervisor", "ais-logs", file=csv_file(rows))
        self.ais_logs = list(AisLog.objects.order_by("pk"))
        self.ais_findings = list(AisFinding.objects.order_by("number", "kind"))[::-1]
        self.ais_finding = AisFinding.objects.get(number=self.cancelled.number)
        self.send("officer", "ais-finding", self.ais_findings[-1].pk, action="dismiss", note=TEXT)
        self.send("officer", "ais-finding", self.ais_finding.pk, action="tell")

    def _accounts(self):
        self.send("owner", "tokens", name=TEXT, days=30)
        moved = make_user("moved-on")
        self.undo_token = undo_token(moved.former_addresses.create(email="former@example.org"))
        self.token = self.owner.tokens.latest("pk")
        self.send("visitor", "account_signup", email="new@example.org", password1=TEXT)
        address = self.owner.emailaddress_set.model.objects.get(email="new@example.org")
        self.confirmation_key = EmailConfirmationHMAC(address).key
        self.send("visitor", "account_reset_password", email=self.neighbour.email)
        self.reset_key = last_link(self.neighbour.email).split("/")[-2].split("-", 1)
        link = reverse("account_reset_password_from_key", args=self.reset_key)
        self.callers["resetting"] = Caller.after("GET", link)
