"""How far an upload's job has got, and that it is alive."""

from contextlib import AbstractContextManager
from dataclasses import dataclass

from identities.imports.importer import Progress, Step
from identities.models import Upload
from registry.jobs._progress import alone_at, told_of


@dataclass(frozen=True)
class Position:
    step: Step
    done: int
    total: int


def position_of(upload: Upload) -> Position | None:
    """None while no job is at work on it."""
    told = told_of(_key(upload))
    return Position(Step(told[0]), *told[1:]) if told else None


def sole_worker(upload: Upload) -> AbstractContextManager[Progress | None]:
    """Gives a function to tell progress to, or None if another job is at work on the upload."""
    return alone_at(_key(upload), Step.OPENING, 0, 0)


def _key(upload: Upload) -> str:
    return f"import:{upload.pk}:{upload.turn}"
