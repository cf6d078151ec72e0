from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar

from django.db import connection, transaction

from identities.models import RegisterLock
from registry.db.sql import fetch
from registry.db.write_queue import in_line, turnstile

_is_held = ContextVar("register_lock_is_held", default=False)
_needs_savepoints = ContextVar("register_lock_needs_savepoints", default=True)


@contextmanager
def register_locked() -> Iterator[None]:
    """A transaction in which no one else changes the register.

    There is one lock, so there is no lock order to get wrong and no second path round it. SQLite
    has no row locks, and gives the same guarantee by beginning transactions IMMEDIATE.
    """
    if not _needs_savepoints.get():
        yield
        return
    with ExitStack() as stack:
        if connection.vendor == "sqlite" and not connection.in_atomic_block:
            with in_line(), turnstile():
                stack.enter_context(transaction.atomic())
        else:
            stack.enter_context(transaction.atomic())
        if connection.vendor == "postgresql" and not _is_held.get():
            _lock_the_row()
            stack.callback(_is_held.reset, _is_held.set(True))
        yield


@contextmanager
def _without_savepoints() -> Iterator[None]:
    """Spares two queries, for a holder of the lock that lets any error undo its whole change."""
    before = _needs_savepoints.set(False)
    try:
        yield
    finally:
        _needs_savepoints.reset(before)


def _lock_the_row() -> None:
    # The row is skipped only when another transaction holds it.
    if not fetch("SELECT 1 FROM identities_registerlock FOR UPDATE SKIP LOCKED"):
        with in_line():
            RegisterLock.objects.select_for_update().get_or_create(pk=1)
