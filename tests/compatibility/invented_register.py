"""Fills a new installation with a little of everything, for a release to leave behind.

    nmid migrate
    nmid shell -c "from tests.compatibility.invented_register import leave; leave('VERSION')"

It writes a backup, the exports, and the tokens and waiting applications of its invented people.
"""

import json
import os
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import time_machine
from django.core.management import call_command

from applications import workflow
from applications.annexes import ANNEXES
from applications.models import Action
from applications.services import ais_findings, fleets, members
from identities.models import AisFinding, Assignment, MemberRole
from identities.numbering.dormancy import add_edition
from identities.numbering.withholding import withhold
from registry.accounts.tokens import issue_token
from tests.ais import logs
from tests.imports.helpers import load, ship
from tests.support.paperwork import ANSWERS, approve, claim, file, file_change
from tests.support.people import make_user
from tests.support.records import cancel


def leave(stem):
    owner, buyer, agent = map(make_user, ("owner", "buyer", "agent"))
    officer, rescuer = make_user("officer", "officer"), make_user("rescuer", "rescuer")

    records = {}
    for letter in ANSWERS:
        own_name = {"name": "Tin Tern", "applicant_phone": "902 555 0199"} if letter == "B" else {}
        records[letter] = approve(file(owner, letter, **own_name), officer)
    approve(file(owner, name="Company Launch", applicant_name="Invented Tours Ltd"), officer)
    approve(file(agent, name="Namesake’s Boat"), officer)
    sold = approve(file(owner, name="Sold Skua", radio_model="Pretend 25, 902 555 0111"), officer)
    with time_machine.travel("2026-01-05"):
        purchase = claim(buyer, sold.number)
    approve(purchase, officer)
    approve(file_change(owner, records["B"], inmarsat="c"), officer, inmarsat="replace")
    cancel(approve(file(owner, name="Scrapped Scoter"), officer))

    doubtful = {
        "length_m": "about 6",
        "gross_tonnage": "-1",
        "persons": "4-6",
        "call_sign": "VA7ZZZ",
        "general_class": "Raft?",
        "imo_number": "1234568",
        "hull_colour": "red " * 20,
        "beacons": "in the locker",
        "applicant_phone": "ask at the wharf",
        "applicant_province": "Atlantis",
        "emergency_name": "Invented, Ashore",
        "emergency_phone": "as above",
    }
    load(
        [
            ship("316100001", length_m="8", general_class="FV", gross_tonnage="135"),
            ship("316100002", length_m="40", persons="0", gross_tonnage="0"),
            ship("316100003", **doubtful),
            ship("316100004", name="Long " * 30, applicant_name="Longer " * 30),
            ship("316100005", name="", applicant_name="", status="perhaps", assigned_on="soon"),
            ship(
                "316100006", status="cancelled", assigned_on="2015-01-01", cancelled_on="1970-01-01"
            ),
            ship("316100007", name="Claimed", **doubtful),
            ship("983169001", name="Orphan", parent_mmsi="316999999"),
        ],
        "--already-notified",
    )
    approve(claim(buyer, "316100007", Action.CLAIM), officer, note="Seen")
    call_command("export_itu", "list-v", "--mark-sent", "--output", os.devnull)
    for name in ("coast", "aircraft", "aton"):
        call_command("export_itu", name, "--mark-sent", "--output", os.devnull)

    waiting = [
        file(owner, name="Waiting Wigeon", craft=["Raft"], craft_radio_model="Pretend 5"),
        file(make_user("newcomer"), name="First Boat", applicant_name="Notional, Ned"),
        file_change(owner, records["A"], persons=7),
        file_change(officer, Assignment.objects.get(number="316100001"), persons=3),
    ]
    workflow.return_with_question(file(owner, name="Returned Rail"), officer, "In metres?")
    workflow.reject(file(agent, name="Rejected Ruff"), officer, "Abroad")
    workflow.begin(owner, Action.ASSIGN, ANNEXES["A"])

    use_what_came_after_the_first_release(records["A"], owner, officer)

    call_command("audit")
    for format in ("csv", "jsonl"):
        call_command("export_register", "--output", f"{stem}.{format}")
    said = {
        "tokens": {
            user.email: issue_token(user) for user in (owner, buyer, agent, officer, rescuer)
        },
        "waiting": [application.reference for application in waiting],
    }
    Path(f"{stem}.json").write_text(json.dumps(said, indent=1) + "\n")
    call_command("backup", f"{stem}.zip")


def use_what_came_after_the_first_release(boat, owner, officer):
    applicant, spouse = boat.holder.applicant, make_user("spouse")
    members.accept(members.invite(applicant, owner, spouse.email, MemberRole.HELPER), spouse)
    members.invite(applicant, owner, "crew@example.org", MemberRole.HELPER)
    fleets.change_contacts(applicant, {"emergency_name": "Invented, Anew"}, owner, [boat])
    withhold(["316900001"], "316900001", "Kept for trials", None)
    add_edition(date(2024, 3, 31))
    with TemporaryDirectory() as folder:
        log = Path(folder, "invented.nmea")
        heard = (logs.static(boat.number, "ANOTHER NAME"), logs.position("316800001"))
        log.write_text(logs.text_of(*heard))
        logs.run(log, "--save")
    ais_findings.dismiss(AisFinding.objects.filter(number="316800001"), officer, "A test set")
