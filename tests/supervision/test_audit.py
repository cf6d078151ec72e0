"""Each check is shown data that breaks it."""

from datetime import date
from io import StringIO
from types import SimpleNamespace

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from applications.audit import CHECKS, breaches
from applications.audit.nightly import audit_register
from applications.models import Application
from identities import register
from identities.models import (
    Assignment,
    BlockCursor,
    Cohort,
    Contact,
    Edition,
    Holder,
    LapsedNumber,
    Link,
    NameEntry,
    SearchKey,
    StaleNumber,
    Station,
    Vessel,
    WithheldNumber,
    Withholding,
)
from identities.numbering.dormancy import add_edition
from identities.numbering.withholding import withhold
from identities.register import Cause
from registry.jobs import ExplainedFailure
from tests.support.records import BUYER, cancel, make_record, make_ship

pytestmark = pytest.mark.django_db


@pytest.fixture
def world(cursors_keep_up):
    """A sound register that has seen most of what can happen."""
    with time_machine.travel("2010-06-01 12:00Z"):
        old = cancel(make_ship())
    add_edition(date(2011, 1, 1))
    add_edition(date(2012, 1, 1))
    withhold(["316000002"], "", "Heard", None)
    ship = make_ship(chosen=old.number, call_sign="CFA2345")
    craft = make_record("craft", name="Tender", parent_mmsi=ship.number)
    group = make_record("ship_group", contact_vessel_mmsi=ship.number, members=[ship.number])
    gone = cancel(make_ship())
    fitted = register.amend(make_ship(), {"inmarsat": "c", "name": "New"}, Cause(reference="X"))
    register.transfer(register.renumber(fitted, Cause()), BUYER, Cause(), user=None)
    make_ship(disclosed=False)
    make_record("aton", aton_type="virtual")
    for _twice in range(2):
        make_record("mob", number="972010001")
    call_command("export_itu", "list-v", "--mark-sent", stdout=StringIO(), stderr=StringIO())
    return SimpleNamespace(old=old, ship=ship, craft=craft, group=group, gone=gone)


def sql(statement):
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            connection.check_constraints()
        cursor.execute(statement)


def alter(record, **values):
    type(record).objects.filter(pk=record.pk).update(**values)


def store(record, **particulars):
    alter(record.station, particulars=record.station.particulars | particulars)


def give(record, **contacts):
    alter(record.holder, contacts=record.holder.contacts | contacts)


def active_twice(w):
    sql("DROP INDEX no_number_active_twice")
    alter(w.old, cancelled_on=None)


def two_tenures(w):
    sql("DROP INDEX one_holder_at_a_time")
    Holder.objects.create(station=w.ship.station)


def wrong_series(w):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("identities.numbering.allocator.pick", lambda series: "316005000")
        make_ship()


def allocated_though_withheld(w):
    WithheldNumber.objects.create(number=w.ship.number, withholding=Withholding.objects.get())


def without_history(w):
    Assignment.objects.create(number="316000777", station=w.gone.station, holder=w.gone.holder)


def trigger_dropped(w):
    on = " ON identities_event" if connection.vendor == "postgresql" else ""
    sql(f"DROP TRIGGER identities_event_no_update{on}")


def hidden_without_notice(record):
    register.set_disclosed(record, False, Cause())
    assert list(breaches()) == []
    StaleNumber.objects.all().delete()


def approved(**fields):
    Application.objects.create(reference="R", action="assign", status="approved", **fields)


DAMAGE = [
    ("active-once", "316000001 is active 2 times", active_twice),
    ("number-fits-kind", "316000001 is not", lambda w: alter(w.ship.station, kind="coast")),
    ("number-fits-kind", "another administration", lambda w: alter(w.ship, number="366000001")),
    ("number-fits-series", "316005000", wrong_series),
    (
        "inmarsat-has-its-zeros",
        "316000001",
        lambda w: register.amend(w.ship, {"inmarsat": "c"}, Cause(reference="X")),
    ),
    ("dormancy-respected", "too soon", lambda w: alter(w.ship, assigned_on=date(2015, 5, 31))),
    ("dormancy-respected", "two editions", lambda w: Edition.objects.first().delete()),
    ("withheld-not-allocated", "316000001", allocated_though_withheld),
    ("lapsed-numbers-agree", "not listed", lambda w: LapsedNumber.objects.all().delete()),
    ("lapsed-numbers-agree", "is active", lambda w: alter(w.gone, cancelled_on=None)),
    ("lapsed-numbers-agree", "on a day", lambda w: alter(w.gone, cancelled_on=date.max)),
    ("lapsed-numbers-agree", "wrong series", lambda w: LapsedNumber.objects.update(series="coast")),
    ("counts-agree", "craft 316 counts 7", lambda w: BlockCursor.objects.update(in_use=7)),
    ("nothing-free-behind-cursor", "316000002", lambda w: WithheldNumber.objects.all().delete()),
    ("craft-have-parents", "983160001", lambda w: Link.objects.filter(role="parent").delete()),
    ("links-are-sound", "wrong kinds", lambda w: Link.objects.update(ship=w.group.station)),
    ("links-are-sound", "cancelled ship", lambda w: Link.objects.update(ship=w.gone.station)),
    ("links-are-sound", "cancelled group", lambda w: alter(w.group, cancelled_on=date.max)),
    ("one-open-tenure", "no open", lambda w: alter(w.ship.holder, ended_at=timezone.now())),
    ("one-open-tenure", "2 open", two_tenures),
    ("one-open-tenure", "present holder", lambda w: alter(w.ship, holder=w.gone.holder)),
    ("history-is-complete", "316000777", without_history),
    ("history-is-complete", "was cancelled", lambda w: alter(w.craft, cancelled_on=date.max)),
    ("history-is-complete", "never had", lambda w: Station.objects.create(kind="ship")),
    ("triggers-present", "identities_event_no_update", trigger_dropped),
    ("search-keys-in-step", "316000001", lambda w: w.ship.station.search_keys.all().delete()),
    (
        "search-keys-in-step",
        "983160001",
        lambda w: SearchKey.objects.create(station=w.craft.station, field=3, key="SELLER"),
    ),
    ("names-are-entered", "316000001", lambda w: NameEntry.objects.all().delete()),
    ("search-keys-in-step", "malformed", lambda w: alter(w.craft.holder, contacts=[])),
    ("answers-parse", "'length_m' of 316000001", lambda w: store(w.ship, length_m="banana")),
    ("answers-parse", "'call_sign' of 316000001", lambda w: store(w.ship, call_sign="KAAA")),
    ("answers-parse", "'hull_color' of 983160001", lambda w: store(w.craft, hull_color="Red")),
    ("answers-parse", "'emergency_phone'", lambda w: give(w.gone, emergency_phone="ask Bob")),
    (
        "vessels-agree",
        "316000001 differs from its answers in persons",
        lambda w: store(w.ship, persons=9),
    ),
    ("vessels-agree", "in length_m", lambda w: Vessel.objects.update(length_m=None)),
    ("vessels-agree", "in name", lambda w: alter(w.ship.station, flags={"name": "invalid"})),
    ("vessels-agree", "has no vessel", lambda w: w.ship.station.vessel.delete()),
    ("vessels-agree", "not a ship", lambda w: Vessel.objects.create(station=w.craft.station)),
    ("applicants-agree", "named on 316000001", lambda w: give(w.ship, applicant_name="Other")),
    ("applicants-agree", "has details", lambda w: alter(w.ship.holder.applicant, city="Elsewhere")),
    ("applicants-agree", "has details", lambda w: alter(w.ship.holder.applicant, phone=None)),
    (
        "contacts-agree",
        "emergency contact of 316000001",
        lambda w: Contact.objects.update(phone="+19025550100"),
    ),
    (
        "contacts-agree",
        "alternate contact of 316000001",
        lambda w: give(w.ship, alternate_name="New"),
    ),
    (
        "contacts-agree",
        "of 316000001",
        lambda w: alter(w.ship.holder, emergency_contact=w.craft.holder.emergency_contact),
    ),
    ("list-in-step", "316000001", lambda w: alter(w.ship.holder, unconfirmed=True)),
    ("list-in-step", "counts 9", lambda w: Cohort.objects.update(size=9)),
    ("undisclosed-kept-from-itu", "316000001", lambda w: hidden_without_notice(w.ship)),
    ("undisclosed-kept-from-itu", "983160001", lambda w: hidden_without_notice(w.craft)),
    ("itu-differences-explained", "316000001", lambda w: store(w.ship, persons=9)),
    ("approvals-have-records", "has no record", lambda w: approved()),
    ("approvals-have-records", "history", lambda w: approved(record=w.ship)),
    (
        "approvals-have-records",
        "another number",
        lambda w: approved(record=w.ship, number="316000777"),
    ),
]


def test_every_check_has_a_case():
    assert {case[0] for case in DAMAGE} == {check.__name__.replace("_", "-") for check in CHECKS}


@pytest.mark.parametrize(("check", "words", "damage"), DAMAGE, ids=[case[0] for case in DAMAGE])
def test_damage_is_named(world, check, words, damage):
    damage(world)
    found = list(breaches())
    assert any(breach.check == check and words in breach.text for breach in found), found


def test_an_imports_flagged_facts_are_no_breach(tmp_path):
    (file := tmp_path / "old.csv").write_text(
        "number,status,assigned_on,cancelled_on,inmarsat,parent_mmsi\n"
        "316000001,cancelled,2001-01-01,2019-01-01,,\n"
        "316000001,active,2020-01-01,,c,\n"
        "983160001,active,,,,316000999\n"
    )
    call_command("import_register", file, stdout=StringIO(), stderr=StringIO())
    assert list(breaches()) == []
    Station.objects.update(flags={})
    assert {"dormancy-respected", "craft-have-parents"} <= {each.check for each in breaches()}


def test_the_command_and_the_nightly_job_pass_and_then_fail(world, boss):
    call_command("audit", stdout=(out := StringIO()))
    assert "checks passed" in out.getvalue()
    audit_register()
    WithheldNumber.objects.all().delete()
    with pytest.raises(CommandError, match="Breaches found: 1"):
        call_command("audit", stdout=out)
    assert "nothing-free-behind-cursor: 316000002" in out.getvalue()
    with pytest.raises(ExplainedFailure):
        audit_register()
    assert "316000002 was never used" in boss.get("/en/supervision/jobs/").text
