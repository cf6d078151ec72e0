import pytest
from django.test import Client

from registry.accounts.models import Office, Role, User
from registry.accounts.tokens import issue_token

PASSWORD = "a long test password"


def make_user(name, role=Role.OWNER, **fields):
    if role in (Role.OFFICER, Role.SUPERVISOR):
        fields.setdefault("office", Office.objects.first())
    email = name if "@" in name else f"{name}@example.org"
    return User.objects.create_user(email, PASSWORD, role=role, **fields)


def signed_in(user):
    """A test client with the user's session, or an anonymous one for None."""
    client = Client()
    if user:
        client.force_login(user)
    return client


class _JsonClient(Client):
    def post(self, path, data=None, content_type="application/json", **extra):
        return super().post(path, "" if data is None else data, content_type, **extra)


def api(user=None):
    """A test client that posts JSON, with the user's token or, for None, without one."""
    headers = {"Authorization": f"Bearer {issue_token(user)}"} if user else {}
    return _JsonClient(headers=headers, enforce_csrf_checks=True)


@pytest.fixture
def owner(db):
    return make_user("owner")


@pytest.fixture
def stranger(db):
    """Another owner, who holds nothing of the first one's."""
    return make_user("stranger")


@pytest.fixture
def officer(db):
    return make_user("officer", Role.OFFICER)


@pytest.fixture
def supervisor(db):
    return make_user("supervisor", Role.SUPERVISOR)


@pytest.fixture
def rescuer(db):
    return make_user("rescuer", Role.RESCUER)
