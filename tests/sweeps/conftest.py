import pytest
from django.db import transaction
from django.test import override_settings

from tests.sweeps.world import World


@pytest.fixture(scope="package")
def _built_world(django_db_setup, django_db_blocker):
    # However slow the machine, no page asks for a password again halfway through a sweep.
    # The demo has every page of a real site, and one for its mail.
    settings = override_settings(ACCOUNT_REAUTHENTICATION_TIMEOUT=24 * 3600, DEMO=True)
    with django_db_blocker.unblock(), settings, transaction.atomic():
        yield World()
        transaction.set_rollback(True)


@pytest.fixture
def world(_built_world, db):
    """Built once for all the sweeps. What a test does to it is rolled back."""
    return _built_world
