"""Works on the next chunks in other processes, while this one reads or writes others."""

import os
import pickle
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, islice
from multiprocessing.connection import Connection, Pipe
from typing import Any, NoReturn, TypeVar

_Chunk = TypeVar("_Chunk")
_Result = TypeVar("_Result")

# Two keep up with the database, and each has its own memory.
_HELPERS = 2


def map_ahead(work: Callable[[_Chunk], _Result], chunks: Iterable[_Chunk]) -> Iterator[_Result]:
    """As `map`. Threads would not do, since Python runs one at a time.

    `work` must change nothing and use no database. Whatever another process fails at is done
    here, so an error is raised as it would be without them.
    """
    rest = iter(chunks)
    begun = deque(islice(rest, _HELPERS))
    if len(begun) == _HELPERS and (os.cpu_count() or 1) > 1:
        with suppress(_HelperFailed), ExitStack() as stack:
            pipes = deque(stack.enter_context(_helper(work)) for _chunk in begun)
            for pipe, chunk in zip(pipes, begun, strict=True):
                _over(pipe.send, chunk)
            while begun:
                begun.extend(islice(rest, 1))
                result = _over(pipes[0].recv_bytes)
                if len(begun) > _HELPERS:
                    _over(pipes[0].send, begun[-1])
                begun.popleft()
                pipes.rotate(-1)
                yield pickle.loads(result)
    yield from map(work, chain(begun, rest))


class _HelperFailed(Exception):
    pass


def _over(call: Callable[..., Any], *arguments: object) -> Any:
    try:
        return call(*arguments)
    except (EOFError, OSError) as error:
        raise _HelperFailed from error


@contextmanager
def _helper(work: Callable[[Any], object]) -> Iterator[Connection]:
    """A bare fork, since `multiprocessing` lets no Celery worker have a child."""
    ours, theirs = Pipe()
    with warnings.catch_warnings():
        # Of other threads, whose locks the child never takes.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = _over(os.fork)
    if not child:
        ours.close()
        _serve(work, theirs)
    theirs.close()
    try:
        yield ours
    finally:
        ours.close()
        with suppress(ChildProcessError):
            os.waitpid(child, 0)


def _serve(work: Callable[[Any], object], pipe: Connection) -> NoReturn:
    try:
        while True:
            pipe.send(work(pipe.recv()))
    finally:
        # With no clean-up, which would close the parent's connection to the database.
        os._exit(0)
