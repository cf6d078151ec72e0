from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from identities.models import RegisterLock


@contextmanager
def register_locked() -> Iterator[None]:
    """A transaction in which no one else changes the register.

    There is one lock, so there is no lock order to get wrong and no second path round it. SQLite
    ignores the row lock, and gives the same guarantee by beginning transactions IMMEDIATE.
    """
    with transaction.atomic():
        RegisterLock.objects.select_for_update().get_or_create(pk=1)
        yield
