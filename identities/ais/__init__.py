"""Checking the register against AIS logs. `docs/ais.md` gives the rules."""
