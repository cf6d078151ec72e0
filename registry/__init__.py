"""The ground floor: settings, accounts, profiles, mail, jobs and tables."""
