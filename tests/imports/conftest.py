from contextlib import contextmanager

import pytest
from django.db import transaction


@pytest.fixture
def scratch_register(db):
    """A context whose changes are undone, which leaves an empty register for the next."""

    @contextmanager
    def scratch():
        with transaction.atomic():
            yield
            transaction.set_rollback(True)

    return scratch
