"""How far an upload's job has got, and that it is alive.

Both are kept in the cache: an import is one transaction, so the database shows nothing of it
until it ends.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.core.cache import cache

from identities.imports.importer import Progress, Step
from identities.models import Upload

_BEAT_SECONDS = 1
_DEAD_AFTER_SECONDS = 30


@dataclass(frozen=True)
class Position:
    step: Step
    done: int
    total: int


def position_of(upload: Upload) -> Position | None:
    """None while no job is at work on it."""
    told = cache.get(_key(upload))
    return Position(Step(told[0]), *told[1:]) if told else None


@contextmanager
def sole_worker(upload: Upload) -> Iterator[Progress | None]:
    """Gives a function to tell progress to, or None if another job is at work on the upload."""
    position = [Step.OPENING.value, 0, 0]
    if not cache.add(_key(upload), position, _DEAD_AFTER_SECONDS):
        yield None
        return
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(_BEAT_SECONDS):
            cache.set(_key(upload), position, _DEAD_AFTER_SECONDS)

    def tell(step: Step, done: int, total: int) -> None:
        position[:] = step.value, done, total

    heart = threading.Thread(target=beat, daemon=True)
    heart.start()
    try:
        yield tell
    finally:
        finished.set()
        heart.join()
        cache.delete(_key(upload))


def _key(upload: Upload) -> str:
    return f"import:{upload.pk}:{upload.turn}"
