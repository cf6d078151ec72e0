"""Fault drills on a real installation, and fuzzing of the parsers. See `docs/drills.md`."""
