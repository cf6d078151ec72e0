"""What differs between administrations, one TOML file for each."""

from functools import cache

from django.conf import settings
from django.core.signals import setting_changed

from registry.profiles.schema import Profile


@cache  # An import asks several times a row, and reading a setting is slow.
def profile() -> Profile:
    """The profile of the administration that this installation serves."""
    return settings.PROFILE


setting_changed.connect(lambda **signal: profile.cache_clear(), weak=False)
