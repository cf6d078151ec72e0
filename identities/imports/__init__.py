"""Bringing a register in from a file. `docs/importing.md` describes what happens to each row."""
