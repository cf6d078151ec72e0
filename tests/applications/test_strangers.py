"""Someone who knows a number, and does not own it, learns nothing and changes nothing."""

import re

import pytest

from applications.models import Action
from identities.models import Event
from registry.errors import InvalidAnswers
from tests.support.paperwork import claim, file, file_change, mail_to, text_of
from tests.support.people import api, signed_in
from tests.support.records import make_ship

UNASSIGNED = "316999991"


def test_the_owners_pages_are_not_found(owner, stranger):
    ship = make_ship(owner)
    reference = file_change(owner, ship, name="Renamed").reference
    paths = [
        *(f"/en/my/records/{ship.pk}/{rest}" for rest in ("", "sell/", "change/", "confirm/")),
        *(f"/en/my/records/{ship.pk}/{name}.pdf" for name in ("certificate", "helm-card")),
        *(f"/en/applications/{reference}/{rest}" for rest in ("", "check/", "steps/owner/")),
        *(f"/en/applications/{reference}/{rest}/" for rest in ("withdraw", "discard", "proof")),
    ]
    client = signed_in(stranger)
    for path in paths:
        statuses = {client.get(path).status_code, client.post(path).status_code}
        assert 404 in statuses
        assert statuses <= {404, 405}
    assert api(stranger).get(f"/api/v1/applications/{reference}").status_code == 404
    assert Event.objects.count() == 1


@pytest.mark.parametrize("action", ["modify", "cancel"])
def test_the_api_answers_the_same_for_anothers_number_and_for_none(action, owner, stranger):
    change = {"annex": "A", "action": action, "answers": {"emergency_name": "Thief"}}
    theirs, nobodys = (
        api(stranger).post("/api/v1/applications", change | {"number": number})
        for number in (make_ship(owner).number, UNASSIGNED)
    )
    assert (theirs.status_code, theirs.json()) == (422, nobodys.json())


def test_an_undisclosed_ship_is_no_parent_to_a_stranger(owner, stranger):
    hidden = make_ship(owner, disclosed=False).number
    faults = []
    for number in (hidden, UNASSIGNED):
        with pytest.raises(InvalidAnswers) as refusal:
            file(stranger, "C", parent_mmsi=number)
        faults.append(re.sub(r"\d", "", str(refusal.value.errors)))
    assert faults[0] == faults[1]
    assert file(owner, "C", parent_mmsi=hidden).status == "submitted"


@pytest.mark.parametrize("action", [Action.TRANSFER, Action.CLAIM])
def test_a_claim_reads_the_same_whatever_the_register_holds(action, owner, stranger):
    seen = []
    for number in (make_ship(owner, disclosed=False).number, UNASSIGNED):
        reference = claim(stranger, number, action).reference
        shown = text_of(stranger, f"/en/applications/{reference}/") + mail_to(stranger.email)[-1]
        shown += api(stranger).get(f"/api/v1/applications/{reference}").text
        seen.append(re.sub(rf'{reference}|value="\w+"|\d', "", shown))
    assert seen[0] == seen[1]
