"""Django's cache: in Redis where there is one, else in a file, and in memory as a last resort.

A store that fails is left alone for a while, so an outage delays a few requests and fails none.
"""

import json
import logging
import math
import os
import sqlite3
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from django.conf import settings
from django.core.cache.backends.base import DEFAULT_TIMEOUT, BaseCache
from redis import RedisError

from registry.cache.stores import RedisStore, SqliteStore

logger = logging.getLogger(__name__)

Store = RedisStore | SqliteStore
Result = TypeVar("Result")
_REST_SECONDS = 5
_resting_until: dict[Store, float] = {}


def count(key: str, seconds: int) -> tuple[int, float]:
    """Adds one to a count that lasts from its first use. Returns it and the seconds it has left."""
    return _ask(lambda store: store.count(key, seconds))


class SharedCache(BaseCache):
    """Holds JSON values. Nothing in it is permanent: no timeout means the default one."""

    def __init__(self, location: str, params: dict[str, Any]) -> None:
        super().__init__(params)

    def get(self, key: str, default: Any = None, version: int | None = None) -> Any:
        stored = _ask(lambda store: store.get(self.make_key(key, version)))
        return default if stored is None else json.loads(stored)

    def set(
        self, key: str, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None
    ) -> None:
        self._put(self.make_key(key, version), value, timeout, only_if_absent=False)

    def add(
        self, key: str, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None
    ) -> bool:
        return self._put(self.make_key(key, version), value, timeout, only_if_absent=True)

    def delete(self, key: str, version: int | None = None) -> bool:
        return _ask(lambda store: store.delete(self.make_key(key, version)))

    def _put(self, key: str, value: Any, timeout: Any, *, only_if_absent: bool) -> bool:
        lasts = self.default_timeout if timeout in (DEFAULT_TIMEOUT, None) else timeout
        seconds = max(math.ceil(lasts or 0), 1)
        content = json.dumps(value).encode()
        return _ask(lambda store: store.set(key, content, seconds, only_if_absent))


def _ask(question: Callable[[Store], Result]) -> Result:
    *shared, memory = _stores(settings.REDIS_URL, settings.REDIS_PREFIX, settings.DATA_DIR)
    for store in shared:
        if time.monotonic() >= _resting_until.get(store, 0):
            try:
                return question(store)
            except (RedisError, sqlite3.Error, OSError) as error:
                logger.warning("%s failed: %s", type(store).__name__, type(error).__name__)
                _resting_until[store] = time.monotonic() + _REST_SECONDS
    return question(memory)


@cache
def _stores(redis_url: str, prefix: str, data_dir: Path) -> list[Store]:
    local: list[Store] = [SqliteStore(data_dir / "cache.sqlite3"), SqliteStore(None)]
    return [RedisStore(redis_url, prefix), *local] if redis_url else local


# An SQLite connection must not cross a fork.
os.register_at_fork(before=_stores.cache_clear)
