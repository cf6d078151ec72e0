import pytest

from applications.models import Report
from tests.support.people import api, signed_in
from tests.support.records import cancel, make_ship

pytestmark = pytest.mark.django_db


def test_a_search_leads_to_the_public_record(client):
    ship = make_ship(call_sign="CFA2345")
    address = f"/en/identities/{ship.number}/"
    assert address in client.get("/en/search/", {"q": "cfa 2345"}).text
    page = client.get(address).text
    assert all(text in page for text in ("Paper Petrel", "CFA2345", "Sloop", "9.4"))


def test_of_a_cancelled_number_the_public_learns_only_that(client):
    number = cancel(make_ship()).number
    for address in (f"/en/identities/{number}/", f"/en/search/?q={number}"):
        page = client.get(address).text
        assert "ancelled" in page
        assert "Petrel" not in page
    answer = api().get(f"/api/v1/identities/{number}").json()
    assert {name: value for name, value in answer.items() if value is not None} == {
        "number": number,
        "status": "cancelled",
    }


@pytest.mark.parametrize(
    ("number", "said"),
    [
        ("366123450", ["another country", "United States", "Ship station", "<dt>366</dt>"]),
        ("992351234", ["United Kingdom", "Physical aid to navigation", "itu.int"]),
        ("316999991", ["no public record", "Canada"]),
        ("972011234", ["Man-overboard device", "<dt>01</dt><dd>Maker</dd>"]),
        ("003160000", ["All coast stations of the country"]),
        ("123456789", ["No maritime identity begins with 123"]),
        ("31600100", ["this one has 8"]),
    ],
)
def test_a_number_without_a_record_is_explained(client, number, said):
    record_page = client.get(f"/en/identities/{number}/")
    assert record_page.status_code == 404
    for page in (record_page.text, client.get("/en/search/", {"q": number}).text):
        assert [text for text in said if text not in page] == []


def test_a_long_query_is_refused_without_touching_the_database(client, django_assert_num_queries):
    with django_assert_num_queries(0):
        page = client.get("/en/search/", {"q": "x" * 201}).text
        answer = api().get("/api/v1/identities", {"q": "x" * 201})
    assert "Use at most 200 characters. This has 201." in page
    assert "x" * 201 in page
    assert (answer.status_code, list(answer.json()["errors"])) == (422, ["q"])


def test_names_and_queries_stay_text(client):
    make_ship(name="<script>alert(1)</script>")
    page = client.get("/en/search/", {"q": '"><script>alert'}).text
    assert "&lt;script&gt;alert(1)" in page
    assert "<script>alert" not in page


def test_the_holder_is_told_that_the_number_is_theirs(owner, stranger):
    address = f"/en/identities/{make_ship(owner).number}/"
    assert "You hold this number" in signed_in(owner).get(address).text
    assert "You hold this number" not in signed_in(stranger).get(address).text


def test_a_report_reaches_the_office_once(client):
    ship = make_ship()
    assert f'value="{ship.number}"' in client.get("/en/report/", {"number": ship.number}).text
    sent = {"number": f"MMSI {ship.number}", "text": "Sent by a tug.", "contact": "a@example.org"}
    for _click in range(2):
        assert "Thank you" in client.post("/en/report/", sent, follow=True).text
    report = Report.objects.get()
    assert (report.record, report.text, report.rescuer) == (ship, "Sent by a tug.", None)


def test_a_faulty_report_keeps_what_was_typed(client):
    page = client.post("/en/report/", {"number": "3160", "text": "Heard at dawn"}).text
    assert "this one has 4" in page
    assert "Heard at dawn" in page
    assert not Report.objects.exists()
