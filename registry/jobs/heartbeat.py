"""Beat starts a job every few seconds, so a recent one shows that the whole chain works."""

from django.core.cache import cache

_KEY = "worker-heartbeat"
_LASTS_SECONDS = 90


def record_heartbeat() -> None:
    cache.set(_KEY, True, _LASTS_SECONDS)


def worker_is_alive() -> bool:
    return bool(cache.get(_KEY))
