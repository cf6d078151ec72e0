"""Queues jobs from a thread of its own, so that a slow or absent broker delays no request."""

import logging
import os
import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial

from django.conf import settings
from django.db import transaction

from registry.celery import app
from registry.jobs.decorators import Job

logger = logging.getLogger(__name__)

Arguments = tuple[str | int, ...]
_IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}
_REST_SECONDS = 2
_REPEAT_SECONDS = 0.5


def start_soon(job: Job, *args: str | int) -> None:
    """Queues the job once the transaction commits.

    The request is lost if the broker is down, so store the work first and have a sweep in
    `registry.celery.SCHEDULE` find what is left.
    """
    transaction.on_commit(partial(_start, job, args))


def _start(job: Job, args: Arguments) -> None:
    _publisher().submit(job, args)


class _Publisher:
    def __init__(self) -> None:
        self.thread = ThreadPoolExecutor(1, "job-publisher")
        self._waiting: set[tuple[Job, Arguments]] = set()
        self._last: tuple[Job, Arguments] | None = None
        self._last_at = self._resting_until = 0.0
        self._connection = app.connection_for_write(
            transport_options=settings.CELERY_BROKER_TRANSPORT_OPTIONS | _IMPATIENT
        )

    def submit(self, job: Job, args: Arguments) -> None:
        if (job, args) not in self._waiting:
            self._waiting.add((job, args))
            self.thread.submit(self._publish, job, args)

    def _publish(self, job: Job, args: Arguments) -> None:
        # A run of approvals then starts one job for all their mail, and not one for each.
        if (job, args) == self._last:
            time.sleep(max(self._last_at + _REPEAT_SECONDS - time.monotonic(), 0))
        self._last, self._last_at = (job, args), time.monotonic()
        self._waiting.discard((job, args))
        if time.monotonic() < self._resting_until:
            return
        try:
            job.task.apply_async(args, connection=self._connection, retry=False)
        except Exception:
            logger.warning("The broker is unreachable: %s waits for its sweep", job.name)
            self._resting_until = time.monotonic() + _REST_SECONDS
            self._connection = self._connection.clone()


@cache
def _publisher() -> _Publisher:
    return _Publisher()


def _finish_publishing() -> None:
    if _publisher.cache_info().currsize:
        _publisher().thread.shutdown()
        _publisher.cache_clear()


# A forked process inherits no threads, so it must start a publisher of its own.
os.register_at_fork(before=_finish_publishing)
