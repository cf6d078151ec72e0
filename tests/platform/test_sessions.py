"""These hold for either engine."""

from datetime import timedelta
from importlib import import_module

import pytest
import time_machine
from django.conf import settings
from django.contrib.sessions.backends.base import UpdateError
from django.utils import timezone

pytestmark = pytest.mark.django_db
Store = import_module(settings.SESSION_ENGINE).SessionStore


@pytest.fixture
def session():
    session = Store()
    session["who"] = "ana"
    session.set_expiry(3600)
    session.save()
    return session


def test_a_session_ends_with_its_lifetime(session):
    assert Store(session.session_key)["who"] == "ana"
    with time_machine.travel(timezone.now() + timedelta(minutes=61)):
        assert "who" not in Store(session.session_key)


def test_a_request_under_way_does_not_revive_an_ended_session(session):
    Store(session.session_key).delete()
    with pytest.raises(UpdateError):
        session.save()
    assert not session.exists(session.session_key)


def test_a_key_that_the_visitor_chose_is_not_adopted():
    session = Store("chosenbythevisitor")
    session["who"] = "ana"
    session.save()
    assert session.session_key != "chosenbythevisitor"
