"""What differs between administrations, one TOML file for each."""

from django.conf import settings

from registry.profiles.schema import Profile


def profile() -> Profile:
    """The profile of the administration that this installation serves."""
    return settings.PROFILE
