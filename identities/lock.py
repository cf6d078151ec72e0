from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from identities.models import RegisterLock
from registry.waiting import in_line


@contextmanager
def register_locked() -> Iterator[None]:
    """A transaction in which no one else changes the register.

    There is one lock, so there is no lock order to get wrong and no second path round it. SQLite
    ignores the row lock, and gives the same guarantee by beginning transactions IMMEDIATE.
    """
    with transaction.atomic():
        # The row is skipped only when another transaction holds it.
        if not RegisterLock.objects.select_for_update(skip_locked=True).filter(pk=1):
            with in_line():
                RegisterLock.objects.select_for_update().get_or_create(pk=1)
        yield
