"""Timing several things in turns, so that a machine's slow moments fall on them all alike."""

import selectors
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from itertools import islice
from typing import NamedTuple

from benchmarks.client import Connection, Request

_CONNECTIONS = 8


class Load(NamedTuple):
    port: int
    requests: Iterator[Request]


class Rate(NamedTuple):
    a_second: float
    generator_busy: float
    """The share of a core that sending and checking took."""


def latencies(loads: Sequence[Load], turns: int, in_a_turn: int) -> list[list[float]]:
    """The milliseconds of each load's requests, sent one at a time after a turn to warm up."""
    taken: list[list[float]] = [[] for _load in loads]
    for _turn in range(turns + 1):
        for load, times in zip(loads, taken, strict=True):
            times += _timed(load.port, list(islice(load.requests, in_a_turn)))
    return [times[in_a_turn:] for times in taken]


def latencies_beside(
    load: Load, other: Load, turns: int, others_a_turn: int
) -> tuple[list[float], list[float]]:
    """The load's milliseconds while the other's requests go without pause, and then alone."""
    beside: list[float] = []
    alone: list[float] = []
    with ThreadPoolExecutor(1) as thread:
        for _turn in range(turns):
            running = thread.submit(_timed, other.port, list(islice(other.requests, others_a_turn)))
            times = _timed(load.port, _until_done(running, load.requests))
            running.result()
            beside += times
            alone += _timed(load.port, islice(load.requests, len(times)))
    return beside, alone


def _until_done(work: "Future[list[float]]", requests: Iterator[Request]) -> Iterator[Request]:
    yield next(requests)
    while not work.done():
        yield next(requests)


def _timed(port: int, requests: Iterable[Request]) -> list[float]:
    times = []
    with Connection(port) as connection:
        for request in requests:
            started = time.perf_counter()
            connection.ask(request)
            times.append((time.perf_counter() - started) * 1000)
    return times


def rates(loads: Sequence[Load], turns: int, seconds_a_turn: float) -> list[Rate]:
    """How fast each load is answered when the server is never left waiting."""
    bursts = [[_burst(load, seconds_a_turn) for load in loads] for _turn in range(turns + 1)]
    totals = (map(sum, zip(*own, strict=True)) for own in zip(*bursts[1:], strict=True))
    return [Rate(answered / seconds, busy / seconds) for answered, seconds, busy in totals]


def _burst(load: Load, seconds: float) -> tuple[float, float, float]:
    """How many were answered, in how many seconds, and for how many this process was busy."""
    with ExitStack() as cleanup, selectors.DefaultSelector() as waiting:
        connections = [cleanup.enter_context(Connection(load.port)) for _ in range(_CONNECTIONS)]
        answered, started, cpu_before = 0, time.perf_counter(), time.process_time()
        for connection in connections:
            waiting.register(connection, selectors.EVENT_READ, connection)
            connection.send(next(load.requests))
        while (time.perf_counter() - started) < seconds:
            for ready, _events in waiting.select(seconds):
                ready.data.receive()
                ready.data.send(next(load.requests))
                answered += 1
        for connection in connections:
            connection.receive()
            answered += 1
        return answered, time.perf_counter() - started, time.process_time() - cpu_before
