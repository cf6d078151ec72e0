"""Owners, officers and files act in any order. The register stays sound, and keeps its secrets.

`WALK_SEEDS=2,3,4 pytest tests/applications/test_random_walk.py` takes other walks.
"""

import os
import random
from collections import Counter
from contextlib import suppress

import pytest
from django.db import connection

from applications import workflow
from applications.annexes import annexes_for, fullest_annex_for
from applications.audit import breaches
from applications.models import Action, Application, Consent, Sale
from identities import register
from identities.db import known_links
from identities.models import Assignment, Event, Link
from registry.errors import Refused
from tests.applications.secrets_of_a_walk import Secrets
from tests.imports.helpers import exported, load
from tests.support.paperwork import claim, file, file_change
from tests.support.people import make_user, signed_in
from tests.support.records import BUYER, make_record, make_ship

_SEEDS = os.environ.get("WALK_SEEDS", "1").split(",")
_STEPS = 110


class Walk:
    def __init__(self, seed, officer):
        self.pick = random.Random(seed).choice
        self.officer, self.desk = officer, signed_in(officer)
        self.owners = [make_user(name) for name in ("ann", "bob", "cai")]
        self.clients = {user: signed_in(user) for user in self.owners}
        self.secrets = Secrets(self.clients)
        users = (*self.owners[:2], None)
        ships = [make_ship(user, **self.station(user)).number for user in users]
        for user, parent in zip(users, (ships[0], ships[0], ships[2]), strict=True):
            make_record("craft", user, parent_mmsi=parent, **self.station(user))
        last = self.owners[2]
        links = {"contact_vessel_mmsi": ships[1], "members": ships}
        make_record("ship_group", last, **links, **self.station(last))
        self.exports = [exported()]

    def contacts(self, user):
        name = f"Owner {user.email[:3] * 3 if user else self.pick(['Paperwork', 'Filing'])}"
        return self.secrets.contacts(user)[0] | {"applicant_name": name, "applicant_email": None}

    def station(self, user):
        phone = self.secrets.contacts(user)[1]
        return self.contacts(user) | {"name": self.secrets.word(), "radio_model": f"Radio, {phone}"}

    def visit(self, user, path, data):
        client = self.clients.get(user, self.desk)
        page = client.post(f"/en/{path}/", data, follow=True)
        assert page.status_code in (200, 404)
        if user != self.officer:
            self.secrets.note_the_register()
            self.secrets.check_text(user, path, page.text)

    def one(self, rows):
        return self.pick(list(rows.order_by("id")) or [None])

    def record(self, **which):
        return self.one(Assignment.objects.whole().filter(**which))

    def active(self):
        return self.record(cancelled_on=None) or self.record()

    def ship(self):
        return self.record(station__kind="ship").number

    def owner_of(self, record):
        return record.holder.applicant.members.first()

    def apply(self):
        user = self.pick(self.owners)
        annex, answers = self.pick(
            [
                ("B", {"craft": ["Raft"], "craft_radio_model": "Pretend 5"}),
                ("B", {"disclosed": False}),
                ("C", {"parent_mmsi": self.ship()}),
                ("D", {"contact_vessel_mmsi": self.ship(), "members": [self.ship()]}),
                ("I", {"name": None}),
            ]
        )
        file(user, annex, **self.station(user) | answers)

    def change(self):
        record = self.active()
        user = self.owner_of(record)
        renamed = {"name": self.secrets.word()}
        changes = {
            "ship": [
                {"inmarsat": "c"},
                {"inmarsat": "b_or_m"},
                renamed,
                renamed | {"disclosed": False},
            ],
            "craft": [{"parent_mmsi": self.ship()}, renamed],
            "ship_group": [{"members": [self.ship(), self.ship()]}, renamed],
        }.get(record.station.kind, [])
        changes += [{"emergency_name": self.contacts(user)["emergency_name"]}]
        changes += [{"action": Action.CANCEL, "reason": "scrapped"}]
        annex = fullest_annex_for(record).letter
        self.decide(file_change(user or self.officer, record, annex, **self.pick(changes)))

    def open_a_change(self):
        record = self.active()
        if user := self.owner_of(record):
            workflow.begin_change(user, Action.MODIFY, annexes_for(record)[0], record)
            self.secrets.check()
            Application.objects.filter(status="draft", action=Action.MODIFY).delete()

    def claim(self):
        user, number = self.pick(self.owners), self.pick([self.record().number, "316000999"])
        self.secrets.typed(user, number)
        claim(user, number, self.pick([Action.TRANSFER, Action.CLAIM]), **self.contacts(user))

    def sell(self):
        record, buyer = self.active(), self.pick(self.owners)
        named = {"applicant_name": "The buyer", "applicant_email": buyer.email}
        self.visit(self.owner_of(record) or buyer, f"my/records/{record.pk}/sell", named)
        if self.pick([True, True, False]):
            self.answer_sale()

    def answer_sale(self):
        sale = self.one(Sale.objects.filter(closed_at=None))
        if sale and sale.begun_by_seller and not sale.application:
            [buyer] = [user for user in self.owners if user.email == sale.invited_email]
            self.visit(buyer, f"my/offers/{sale.pk}", {})
            typed = BUYER | {"eligible": "yes"} | self.contacts(buyer)
            draft = workflow.save_draft(buyer.applications.latest("id"), typed)
            self.decide(workflow.submit(draft, buyer))
        elif sale and (seller := sale.seller.applicant.members.first()):
            answer = {"action": self.pick(["agree", "object", "call-off"]), "objection": "No"}
            self.visit(seller, f"my/sales/{sale.pk}", answer)

    def consent(self):
        asked = self.one(Consent.objects.filter(given=None))
        if asked and (user := asked.holder.applicant.members.first()):
            self.visit(user, f"my/consents/{asked.pk}", {"action": self.pick(["agree", "refuse"])})

    def decide(self, application=None):
        if application := application or self.one(Application.objects.filter(decided_at=None)):
            decision = {
                "action": self.pick([*["approve"] * 6, "return", "reject", "take"]),
                "inmarsat": "replace",
                "conflicts": self.pick(["keep", "overwrite"]),
                "disclosure": "grant",
            }
            decision |= dict.fromkeys(("note", "question", "reason"), "Because")
            self.visit(self.officer, f"queue/{application.reference}", decision)

    def reply(self):
        if returned := self.one(Application.objects.filter(status="returned")):
            path = f"applications/{returned.reference}/{self.pick(['check', 'check', 'withdraw'])}"
            self.visit(returned.applicant, path, {"reply": "Yes"})

    def act_on_record(self):
        action = self.pick(
            ["cancel", "reinstate", "reinstate", "undisclose", "undisclose", "disclose"]
        )
        record = self.record(cancelled_on__isnull=action != "reinstate") or self.record()
        given = {"action": action, "reason": "other", "note": "Asked"}
        self.visit(self.officer, f"records/{record.pk}", given)

    def hide_a_linked_station(self):
        """Its new name is then a secret from those at the other end, as its old one never was."""
        links = Link.objects.values_list("ship", "station")
        record = self.record(cancelled_on=None, station__in=[pk for ends in links for pk in ends])
        if record and record.station.kind != "handheld":
            given = {"action": "undisclose", "note": "Asked"}
            self.visit(self.officer, f"records/{record.pk}", given)
            register.amend(record, {"name": self.secrets.word()}, register.Cause(self.officer))

    def import_a_ship(self):
        number = f"3165{Event.objects.count():04}1"
        craft = {"number": f"98316{Event.objects.count():04}", "parent_mmsi": self.ship()}
        load(
            [{"number": number} | self.station(None), craft | self.station(None)], "--skip-invalid"
        )

    def update_from_a_file(self):
        row = {"number": self.active().number}
        load([row | self.pick([self.contacts(None), {"status": "cancelled"}])], "--update")

    def update_from_an_older_export(self):
        self.exports.append(exported())
        was_hidden = set(Assignment.objects.filter(station__disclosed=False))
        load(self.pick(self.exports[:-1]), "--update", "--skip-invalid")
        assert was_hidden <= set(Assignment.objects.filter(station__disclosed=False))


def _writes(move):
    verbs = set()

    def watch(execute, sql, *more):
        verbs.add(sql.split()[0])
        return execute(sql, *more)

    with suppress(Refused), connection.execute_wrapper(watch):
        move()
    return verbs - {"SELECT", "SAVEPOINT", "RELEASE", "ROLLBACK"}


@pytest.mark.slow
@pytest.mark.parametrize("seed", _SEEDS)
def test_no_order_of_events_breaks_a_page_or_the_audit_or_tells_a_secret(officer, seed):
    walk = Walk(int(seed), officer)
    moves = [walk.apply, walk.claim, walk.consent, walk.reply, walk.answer_sale, walk.open_a_change]
    moves += [walk.import_a_ship, walk.update_from_a_file, walk.update_from_an_older_export]
    moves += [*[walk.sell, walk.decide, walk.act_on_record] * 2, *[walk.change] * 4]
    moves += [walk.hide_a_linked_station]
    for _copy in range(2):
        walk.hide_a_linked_station()
    for step in range(1, _STEPS + 1):
        # The pages are as they were unless something was written.
        if _writes(walk.pick(moves)):
            walk.secrets.check()
        if step % 25 == 0:
            walk.secrets.check_fleets()
    assert list(breaches()) == []
    for sale in Sale.objects.filter(closed_at=None):
        assert (sale.record.is_active, sale.record.holder) == (True, sale.seller)
    happened = Counter(Event.objects.values_list("code", flat=True))
    assert {"imported", "transferred", "undisclosed", "reinstated", "links_changed"} <= {*happened}
    assert walk.secrets.ever_undisclosed and walk.secrets.looks > 10 * _STEPS


def test_the_walk_notices_a_leak_through_a_link(officer, monkeypatch):
    walk = Walk(1, officer)
    for _copy in range(2):
        walk.hide_a_linked_station()
    walk.secrets.check()
    monkeypatch.setattr(known_links, "acts_for_both", lambda holder, other: True)
    with pytest.raises(AssertionError, match=r"read \w+ in my/records"):
        walk.secrets.check()
