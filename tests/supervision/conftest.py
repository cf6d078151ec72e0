import pytest
from django.core.cache import cache

from tests.support.people import signed_in


@pytest.fixture
def boss(supervisor):
    """A supervisor's client."""
    return signed_in(supervisor)


@pytest.fixture(autouse=True)
def _own_cache(settings):
    settings.CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
    cache.clear()
