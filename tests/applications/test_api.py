import pytest

from applications.models import Application
from identities.formats.series import Series
from tests.support.paperwork import body, file, fresh
from tests.support.people import api
from tests.support.records import make_ship
from tests.support.series import leave_only

URL = "/api/v1/applications"


def test_a_repeat_with_the_same_key_gives_the_same_application(owner, stranger):
    key = {"Idempotency-Key": "one"}
    first, again = (api(owner).post(URL, body(), headers=key) for _ in range(2))
    assert first.json() == again.json()
    assert api(owner).post(URL, body(name="Other"), headers=key).status_code == 409
    assert api(stranger).post(URL, body(), headers=key).json() != first.json()
    assert Application.objects.count() == 2


def test_a_repeated_approval_gives_the_same_number(owner, officer):
    url = f"{URL}/{file(owner).reference}/approve"
    first, again = api(officer).post(url), api(officer).post(url)
    assert first.json() == again.json()
    assert (first.json()["status"], first.json()["number"]) == ("approved", "316000001")


def test_faults_come_back_by_field(owner):
    answer = api(owner).post(URL, body(name="", applicant_phone="12"))
    assert answer.status_code == 422
    assert answer.json()["errors"].keys() == {"name", "applicant_phone"}


@pytest.mark.parametrize(
    "filed",
    [
        {},
        [],
        {"annex": "H", "answers": {}},
        {"annex": "A", "answers": "text"},
        {"annex": "A", "action": "modify", "answers": {"name": "No number"}},
        body(beacons={"hex_id": ["nested"]}, group_mmsi={"a": 1}, services=[[]]),
        body(length_m=1e300, persons=10**40, disclosed="perhaps"),
    ],
)
def test_a_body_of_the_wrong_shape_is_refused(filed, owner):
    assert api(owner).post(URL, filed).status_code == 422


def test_an_exhausted_series_leaves_the_application_in_the_queue(owner, officer):
    leave_only(Series.SHIP_TYPE_3, 0)
    application = file(owner, "B", inmarsat="b_or_m")
    answer = api(officer).post(f"{URL}/{application.reference}/approve")
    assert answer.status_code == 409
    assert "no free number" in answer.json()["detail"]
    assert fresh(application).status == "submitted"


def test_a_rejection_needs_a_reason_which_the_applicant_reads(owner, officer):
    url = f"{URL}/{file(owner).reference}"
    assert api(officer).post(f"{url}/reject", {"reason": " "}).status_code == 422
    assert api(officer).post(f"{url}/reject", {"reason": "Foreign flag"}).status_code == 200
    assert api(owner).get(url).json()["message"] == "Foreign flag"
    assert api(officer).post(f"{url}/approve").status_code == 409


def test_an_officer_never_decides_their_own(officer, supervisor):
    url = f"{URL}/{file(officer).reference}"
    assert api(officer).post(f"{url}/approve").status_code == 409
    assert api(officer).post(f"{url}/reject", {"reason": "No"}).status_code == 409
    assert api(supervisor).post(f"{url}/approve").status_code == 200


def test_an_owners_change_of_contacts_alone_comes_back_approved(owner):
    change = {"annex": "A", "action": "modify", "number": make_ship(owner).number}
    answer = api(owner).post(URL, change | {"answers": {"emergency_phone": "902 555 0199"}})
    assert (answer.status_code, answer.json()["status"]) == (201, "approved")
