import pytest
from django.test import Client

from registry.accounts.models import Office, Role, User

PASSWORD = "a long test password"


def make_user(name, role=Role.OWNER, **fields):
    if role in (Role.OFFICER, Role.SUPERVISOR):
        fields.setdefault("office", Office.objects.first())
    return User.objects.create_user(f"{name}@example.org", PASSWORD, role=role, **fields)


def signed_in(user):
    """A test client with the user's session, or an anonymous one for None."""
    client = Client()
    if user:
        client.force_login(user)
    return client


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
