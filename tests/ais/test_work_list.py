from datetime import timedelta

import pytest
import time_machine
from django.urls import reverse
from django.utils import timezone

from applications.audit import breaches
from applications.services import ais_findings
from identities import register
from identities.ais.tasks import close_ais_findings
from identities.formats.series import Series
from identities.models import AisFinding, AisLog, Edition, Event, LastHeard, Withholding
from identities.numbering import allocator, withholding
from identities.numbering.states import standing_of
from identities.register import Cause
from registry.errors import Refused
from registry.mail.models import Message
from tests.ais.logs import findings_in, position, run, static
from tests.support.people import api, signed_in
from tests.support.records import cancel, make_ship

NEXT = "316000002"

pytestmark = pytest.mark.usefixtures("cursors_keep_up")


def ago(days):
    return timezone.now() - timedelta(days)


def state():
    return AisFinding.objects.get().state


def act(user, action, **given):
    url = reverse("ais-finding", args=[AisFinding.objects.get().pk])
    return signed_in(user).post(url, {"action": action, **given}, follow=True).text


@pytest.fixture
def ship(owner):
    with time_machine.travel(ago(100)):
        return make_ship(owner, call_sign="CFA2345")


def test_saving_a_log_twice_changes_nothing(ship, log):
    def stored():
        return [list(model.objects.values()) for model in (AisFinding, LastHeard, AisLog, Event)]

    events = list(Event.objects.values())
    path = log(static(ship.number, "CARDBOARD CROW"), position(NEXT))
    first = findings_in(path, "--save")
    before = stored()
    assert findings_in(log(path.read_bytes()), "--save") == first
    assert "was saved before" in run(path, "--save")[1]
    assert stored() == before
    assert before[-1] == events, "a broadcast changes no record"
    run(path, log(position(NEXT), position(NEXT)), "--save")
    assert AisFinding.objects.get(number=NEXT).messages == 3


def test_logs_that_overlap_do_not_count_a_message_twice(db, save):
    heard = [position(NEXT, ago(days)) for days in (9, 8, 7, 6)]
    save(*heard[:2])
    save(*heard[:3])
    save(heard[3])
    assert AisFinding.objects.get().messages == 4


def test_only_a_later_log_that_agrees_closes_a_finding(ship, save):
    save(static(ship.number, "CARDBOARD CROW", at=ago(10)))
    save(static(ship.number, "PAPER PETREL", at=ago(20)))
    save(position(ship.number, ago(8)))
    assert state() == "open"
    save(static(ship.number, "PAPER PETREL", at=ago(9)))
    assert state() == "closed"
    save(static(ship.number, "CARDBOARD CROW", at=ago(11)))
    assert state() == "closed"
    save(static(ship.number, "TIN TERN", at=ago(1)))
    again = AisFinding.objects.get()
    assert (again.state, again.values_heard, again.messages) == ("open", ["TIN TERN"], 1)


def test_a_shared_number_closes_when_only_its_own_ship_is_heard(ship, save):
    own, other = static(ship.number, "PAPER PETREL"), static(ship.number, "CARDBOARD CROW")
    save(own, other, own)
    close_ais_findings()
    assert state() == "open"
    save(own)
    assert state() == "closed"


def test_a_change_of_the_record_closes_it_too(ship, save, officer):
    save(static(ship.number, "CARDBOARD CROW"))
    register.amend(ship, {"name": "Cardboard Crow"}, Cause())
    assert "has been dealt with" in act(officer, "tell")
    assert state() == "closed"
    assert not Message.objects.exists()
    cancel(ship)
    save(position(ship.number))
    register.reinstate(ship, Cause())
    close_ais_findings()
    assert not AisFinding.objects.standing().exists()


def test_a_dismissal_holds_until_what_is_heard_changes(ship, save, officer):
    save(static(ship.number, "CARDBOARD CROW", at=ago(9)))
    act(officer, "dismiss", note="Her working name")
    save(static(ship.number, "F/V CARDBOARD CROW", at=ago(8)), position(ship.number, ago(8)))
    save(static(ship.number, "OLDER STILL", at=ago(20)))
    assert state() == "dismissed"
    act(officer, "reopen")
    assert state() == "open"
    signed_in(officer).post(reverse("ais-findings"), {"finding": AisFinding.objects.get().pk})
    assert state() == "dismissed"
    save(static(ship.number, "TIN TERN", at=ago(7)))
    assert state() == "open"


@pytest.mark.parametrize(
    ("heard", "said"),
    [
        (lambda n: [static(n, "TIN TERN")], "Sent: “TIN TERN”\n    Registered: “Paper Petrel”"),
        (lambda n: [static(n, "", "CFA9999")], "another call sign"),
        (lambda n: [static(NEXT, "PAPER PETREL")], f"Sent: {NEXT}\n    Yours: 316000001"),
        (lambda n: [static(n, "PAPER PETREL"), static(n, "TIN TERN")] * 2, "More than one"),
    ],
)
def test_the_owner_is_told_once_how_to_put_it_right(ship, save, officer, owner, heard, said):
    save(*heard(ship.number))
    for _click in range(2):
        assert f"We have written to {owner.email}, ida@example.org" in act(officer, "tell")
    [mail] = Message.objects.filter(to=owner.email)
    assert said in mail.body
    assert "dealer" in mail.body
    assert state() == "told"
    assert ship.station.events.latest("pk").code == "ais_told"


def test_the_last_holder_of_a_cancelled_number_is_told(ship, save, officer, owner):
    cancel(ship)
    save(position(ship.number))
    act(officer, "tell")
    assert Message.objects.get(to=owner.email).subject.startswith("The cancelled number 316000001")


def test_one_who_sends_anothers_number_learns_nothing_of_its_record(ship, save, officer, stranger):
    register.set_disclosed(ship, False, Cause())
    make_ship(stranger, name="Tin Tern", applicant_email=None)
    save(*[static(ship.number, "PAPER PETREL"), static(ship.number, "TIN TERN")] * 2)
    act(officer, "tell")
    mail = Message.objects.get()
    assert mail.to == stranger.email
    assert "PETREL" not in (mail.subject + mail.body).upper()


def test_no_officer_acts_on_a_finding_about_their_own_boat(officer, save):
    save(static(make_ship(officer).number, "TIN TERN"))
    for action in ("tell", "dismiss"):
        assert "This record is your own" in act(officer, action)
    assert state() == "open"


def test_the_allocator_passes_over_a_number_until_its_finding_is_dismissed(ship, save, officer):
    save(position(NEXT))
    assert make_ship().number == "316000003"
    with pytest.raises(Refused, match="heard on AIS"):
        make_ship(chosen=NEXT)
    assert api(officer).get(f"/api/v1/numbers/{NEXT}").json()["state"] == "heard"
    assert list(breaches()) == []
    act(officer, "dismiss")
    assert list(breaches()) == []
    assert [make_ship().number for _ in range(2)] == [NEXT, "316000004"]


def test_a_wrong_digit_is_free_again_once_its_ship_is_heard_on_its_own_number(ship, save):
    save(static(NEXT, "PAPER PETREL", at=ago(9)), static("316777876", "PAPER PETREL", at=ago(9)))
    assert make_ship(name="Tin Tern").number == "316000003"
    save(position(ship.number, ago(8)))
    assert AisFinding.objects.standing().get().number == "316777876", "it may be a namesake"
    assert make_ship(name="Tin Tern").number == NEXT


def test_a_dormant_number_that_is_still_heard_is_not_reused(db, save):
    with time_machine.travel(ago(3000)):
        lapsed = cancel(make_ship())
    for days in (400, 30):
        Edition.objects.create(published_on=ago(days).date())
    assert allocator.reusable(Series.SHIP_TYPE_0).get().number == lapsed.number
    save(position(lapsed.number))
    assert not allocator.reusable(Series.SHIP_TYPE_0).exists()


def test_a_withheld_number_is_off_the_list_until_it_is_released(ship, save, officer):
    save(position(NEXT, ago(9)))
    for _click in range(2):
        assert "316 000 002 is withheld" in act(officer, "withhold", reason="On the air")
    save(position(NEXT, ago(8)))
    assert (state(), standing_of(NEXT).reason) == ("withheld", "On the air")
    withholding.release(Withholding.objects.get(), None)
    assert state() == "open"
    assert make_ship().number == "316000003"


def test_an_impossible_number_cannot_be_withheld_and_has_no_one_to_tell(save, officer):
    save(position("111111111"))
    with pytest.raises(Refused, match="needs no withholding"):
        ais_findings.withhold_number(AisFinding.objects.get(), officer, "Why not")
    assert "No record is known" in act(officer, "tell")
    assert state() == "open"


def test_the_list_puts_first_what_has_an_owner_and_filters(ship, save, officer):
    save(position("111111111"), position("316777001"), static(ship.number, "TIN TERN"))

    def listed(**query):
        page = signed_in(officer).get(reverse("ais-findings", query=query)).context["page"]
        return [each.number for each in page.rows]

    assert listed() == [ship.number, "316777001", "111111111"]
    assert listed(kind="unassigned") == listed(number="316 7") == ["316777001"]
    assert listed(state="closed") == []
