from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from registry.accounts.models import Token
from registry.accounts.tokens import issue_token, revoke_token
from tests.support.people import api, signed_in

pytestmark = [pytest.mark.django_db, pytest.mark.urls("tests.platform.sample_urls")]


def whoami(header):
    return Client().get("/api/v1/whoami", headers={"Authorization": header})


def test_a_token_names_its_user_with_one_read(owner):
    client = api(owner)
    with CaptureQueriesContext(connection) as queries:
        assert client.get("/api/v1/whoami").json() == owner.email
    assert [query["sql"].split()[0] for query in queries] == ["SELECT"]


def test_a_session_counts_for_nothing(officer):
    client = signed_in(officer)
    assert client.get("/api/v1/whoami").json() == "AnonymousUser"
    assert client.post("/api/v1/notes").status_code == 401


def test_a_token_is_not_stored(owner):
    token = issue_token(owner)
    assert token.removeprefix("nmid_") not in str(Token.objects.values().get())


@pytest.mark.parametrize("header", ["Bearer nope", "Bearer", "Basic abc", "Bearer é\0"])
def test_a_bad_token_is_refused_even_where_none_is_needed(header):
    response = whoami(header)
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")


def test_a_token_ends_by_expiry_revocation_or_deactivation(owner, time_machine):
    expiring = issue_token(owner, expires_at=timezone.now() + timedelta(days=1))
    tokens = [expiring, issue_token(owner, "revoked"), issue_token(owner)]

    def statuses():
        return [whoami(f"Bearer {token}").status_code for token in tokens]

    assert statuses() == [200, 200, 200]
    time_machine.move_to(timezone.now() + timedelta(days=1))
    revoke_token(Token.objects.get(name="revoked"))
    assert statuses() == [401, 401, 200]
    owner.is_active = False
    owner.save()
    assert statuses() == [401, 401, 401]


def test_roles_are_enforced(owner, officer):
    callers = [api(), api(owner), api(officer)]
    answers = [caller.post("/api/v1/notes", {"text": "hi"}).status_code for caller in callers]
    assert answers == [401, 403, 200]


@pytest.mark.parametrize("path", ["/api/v1/undeclared", "/api/v1/unguarded", "/undeclared"])
def test_what_declares_no_rule_is_refused(supervisor, path):
    assert api(supervisor).get(path).status_code == 403


@pytest.mark.parametrize(
    ("body", "status", "fields"),
    [
        ("{", 400, None),
        (b"\xff", 400, None),
        ('{"text": NaN}', 400, None),
        pytest.param("[" * 100_000, 400, None, id="deep"),
        ("{}", 422, ["text"]),
        ('{"text": 5}', 422, ["text"]),
        ('{"text": "a\\u0000"}', 422, ["text"]),
        ('{"text": "\\ud800"}', 422, ["text"]),
        ("", 422, ["body"]),
    ],
)
def test_a_bad_body_is_explained(officer, body, status, fields):
    response = api(officer).post("/api/v1/notes", body)
    assert response.status_code == status
    assert isinstance(response.json()["detail"], str)
    assert list(response.json().get("errors", ())) == (fields or [])


@pytest.mark.parametrize(
    ("path", "status"),
    [("fail/refused", 409), ("fail/invalid", 422), ("fail/missing", 404), ("nowhere", 404)],
)
def test_every_error_is_json(path, status):
    response = api().get(f"/api/v1/{path}")
    assert response.status_code == status
    assert isinstance(response.json()["detail"], str)


def test_the_description_says_where_a_token_is_optional():
    paths = api().get("/api/v1/openapi.json").json()["paths"]
    assert {} in paths["/api/v1/whoami"]["get"]["security"]
    assert paths["/api/v1/notes"]["post"]["security"] == [{"BearerToken": []}]


@pytest.mark.urls("registry.urls")
def test_the_reference_page_lists_every_operation(client):
    page = client.get("/api/v1/docs", follow=True)
    assert page.request["PATH_INFO"] == reverse("api-docs")
    for path in client.get("/api/v1/openapi.json").json()["paths"]:
        assert path in page.text
