"""The ground floor: settings, accounts, profiles, mail, jobs and tables."""

OUR_PACKAGES = ("applications", "identities", "lookup", "registry")
