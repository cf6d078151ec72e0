from collections.abc import Callable
from typing import TypeVar

from django.core.cache import cache

Value = TypeVar("Value")

_SLOW_TO_COUNT = 5000
_KEPT_SECONDS = 600


def kept_if_slow(
    key: str,
    count: Callable[[], tuple[Value, int]],
    seconds: int = _KEPT_SECONDS,
    *,
    slow_from: int | None = None,
) -> Value:
    """`count` gives a JSON value and how many rows it read. Few rows are read afresh each time."""
    value: Value | None = cache.get(key)
    if value is None:
        value, rows_read = count()
        if rows_read > (_SLOW_TO_COUNT if slow_from is None else slow_from):
            cache.set(key, value, seconds)
    return value
