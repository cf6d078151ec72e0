"""How far a long job has got, and that it is alive.

Both are kept in the cache, since the database shows nothing of a transaction until it ends.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.core.cache import cache

_BEAT_SECONDS = 1
_DEAD_AFTER_SECONDS = 30


def told_of(key: str) -> list[Any] | None:
    """What the job last told. None while no job is at work under this key."""
    told: list[Any] | None = cache.get(key)
    return told


@contextmanager
def alone_at(key: str, *start: object) -> Iterator[Callable[..., None] | None]:
    """Gives a function to tell JSON values to, or None if another job is at work under the key."""
    position = list(start)
    if not cache.add(key, position, _DEAD_AFTER_SECONDS):
        yield None
        return
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(_BEAT_SECONDS):
            cache.set(key, position, _DEAD_AFTER_SECONDS)

    def tell(*values: object) -> None:
        position[:] = values

    heart = threading.Thread(target=beat, daemon=True)
    heart.start()
    try:
        yield tell
    finally:
        finished.set()
        heart.join()
        cache.delete(key)
