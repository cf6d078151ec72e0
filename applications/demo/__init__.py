"""The demo's invented register, made through the same code as a real one."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from applications import workflow
from applications.annexes.portable import ANNEX_I
from applications.annexes.ships import ANNEX_A, ANNEX_B
from applications.demo._ais_logs import hear
from applications.demo.invention import Inventor
from applications.demo.old_register import import_ships
from applications.models import Action, Application, NoteCode, Report
from identities import register
from identities.formats.mmsi import Kind
from identities.models import (
    Answers,
    Assignment,
    Edition,
    ParsedAnswers,
)
from identities.numbering.withholding import withhold
from identities.register import Cause
from identities.search.listing import relist
from registry.accounts.demo import sign_ins
from registry.accounts.models import Office, Role, User
from registry.mail.models import Message
from registry.profiles import profile


def seed() -> None:
    """Fills an empty demo."""
    with transaction.atomic():
        if not User.objects.exists():
            _Seeding().run()


class _Seeding:
    def __init__(self) -> None:
        self.invent = Inventor(seed=316)
        office = Office.objects.first()
        self.users = {
            role: User.objects.create_user(
                email,
                password,
                role=role,
                office=office if role in (Role.OFFICER, Role.SUPERVISOR) else None,
            )
            for role, email, password in sign_ins()
        }
        self.colleague = User.objects.create_user(
            "colleague@example.org", role=Role.OFFICER, office=office
        )
        self.filed = 0

    def run(self) -> None:
        self._offices()
        ships = import_ships(self.invent)
        register.set_disclosed(ships[30], False, Cause())
        self._other_stations(ships[:12])
        self._past_decisions()
        self._queue(double_of=ships[0])
        self._supervision(ships[1])
        # The mail page then starts with the demo owner's own messages.
        Message.objects.all().delete()
        self._owners_boat()
        hear(ships)

    def _offices(self) -> None:
        for place, office in enumerate(Office.objects.all()):
            office.address = f"{place + 1} Imaginary Quay\n{office.name}"
            office.phone, office.hours = f"+1 800 555 01{place:02}", "8:30–16:30"
            office.email = f"{office.code.lower()}@example.org"
            office.save()

    def _other_stations(self, ships: list[Assignment]) -> None:
        invent = self.invent
        place = {"latitude": 44.5, "longitude": -63.5}
        stations: list[tuple[Kind, Answers]] = [
            (Kind.COAST, {"name": "Point Example Radio", **place}),
            (Kind.AIRCRAFT, {"name": "Rescue Example", "equipment": "ais"}),
            (Kind.ATON, {"name": "Imaginary Shoal", "aton_type": "virtual", **place}),
            (Kind.ATON, {"name": "Example Fairway Buoy", "aton_type": "physical", **place}),
            (Kind.MOB, {"number": "972010042", "device_type": "mob"}),
            *[(Kind.HANDHELD, {})] * 8,
            *((Kind.CRAFT, {"name": "Life raft", "parent_mmsi": s.number}) for s in ships[:6]),
        ]
        if not profile().derive_groups:
            fleet = {"contact_vessel_mmsi": ships[0].number, "members": [s.number for s in ships]}
            stations.append((Kind.SHIP_GROUP, {"name": "Example Yacht Club", **fleet}))
        for kind, answers in stations:
            register.assign(kind, invent.owner() | invent.emergency() | answers, Cause())

    def _past_decisions(self) -> None:
        for index in range(40):
            officer = self.users[Role.OFFICER] if index % 2 else self.colleague
            days = 80 - 2 * index
            application = self._file(self.invent.ship(), days_ago=days)
            if index % 9:
                workflow.approve(application, officer)
            else:
                workflow.reject(application, officer, "This vessel is registered abroad.")
            waited = min(self.invent.random.uniform(0.2, 5), days - 1)
            decided = timezone.now() - timedelta(days=days - waited)
            Application.objects.filter(pk=application.pk).update(decided_at=decided)
            application.notes.exclude(code=NoteCode.SUBMITTED).update(at=decided)
            for record in Assignment.objects.filter(applications=application):
                record.assigned_on = timezone.localdate(decided)
                record.save()
                relist(record.station_id)

    def _queue(self, double_of: Assignment) -> None:
        invent = self.invent
        for days in (16, 9, 6, 5, 4, 3, 3, 2, 2, 1, 1, 1, 0, 0, 0, 0):
            self._file(invent.ship(), days_ago=days)
        undeclared = {"inmarsat": "none", "radio_installation": "VHF/DSC, Sat-C"}
        self._file(invent.ship() | undeclared, days_ago=8)
        same_boat = double_of.stored_answers
        self._file(same_boat | {"radio_model": "Example VHF 200"}, days_ago=7)
        self._file(invent.ship() | {"craft": ["Life raft"], "craft_radio_model": "Example 5"}, 2)
        self._file(invent.owner() | invent.emergency(), days_ago=4, annex=ANNEX_I.letter)

    def _supervision(self, reported: Assignment) -> None:
        today = timezone.localdate()
        for years in (1, 2):
            Edition.objects.create(published_on=today - timedelta(days=365 * years))
        block = [f"{profile().mids[0]}900{serial:03}" for serial in range(500)]
        reason = "Delegated to the Example Navy"
        withhold(block, f"{block[0]}-{block[-1]}", reason, self.users[Role.SUPERVISOR])
        Report.objects.create(
            number=reported.number,
            record=reported,
            rescuer=self.users[Role.RESCUER],
            text="The emergency contact’s telephone is out of service.",
        )

    def _owners_boat(self) -> None:
        owner = self.users[Role.OWNER]
        mine = self.invent.owner() | self.invent.emergency() | {"applicant_email": owner.email}
        boat = self._file(self.invent.ship() | mine, days_ago=0, user=owner)
        workflow.approve(boat, self.users[Role.OFFICER])
        second = self._file(self.invent.ship() | mine, days_ago=0, user=owner)
        question = "Is the length that you gave in metres or in feet?"
        workflow.return_with_question(second, self.users[Role.OFFICER], question)

    def _file(
        self, answers: Answers, days_ago: int, annex: str = "", user: User | None = None
    ) -> Application:
        self.filed += 1
        user = user or User.objects.create_user(f"applicant{self.filed}@example.org")
        annex = annex or (ANNEX_B if ParsedAnswers(answers).call_sign else ANNEX_A).letter
        paperwork: Answers = {"eligible": True}
        if profile().fee:
            paperwork["receipt_reference"] = f"DEMO-{self.filed}"
        application = workflow.file_by_api(user, annex, Action.ASSIGN, "", answers | paperwork)
        then = timezone.now() - timedelta(days=days_ago)
        Application.objects.filter(pk=application.pk).update(submitted_at=then, channel="web")
        application.notes.update(at=then)
        return application
