"""What every other package needs: settings, accounts, profiles, mail, jobs and tables."""

import registry.moved_modules  # noqa: F401

OUR_PACKAGES = ("applications", "identities", "lookup", "registry")
