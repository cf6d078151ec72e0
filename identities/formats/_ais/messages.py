"""A message, less everything but who sent it and when."""

import re
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

from identities.formats.text import fold
from identities.formats.vessel import is_placeholder

LONGEST_VALUE = 40
"""An aid's name has up to 34 characters, and a ship's 20."""

_NOTHING = re.compile(
    r"0*|X{3,}|NA|NIL|NONE|NULL|NAN|TBA|TBD|UNDEFINED|UNKNOWN(?:VALUE)?|NOTAVAILABLE"
    r"|NO(?:NAME|CALL|CALLSIGN)"
)
_IMO = re.compile(r"(?:IMO\W*)?([0-9]{1,10})(?:\.0*)?", re.IGNORECASE)
_EPOCH = re.compile(r"(1[0-9]{9})(?:[0-9]{3}|[0-9]{6}|[.,][0-9]+)?")


class Message(NamedTuple):
    number: int
    at: float | None
    """In seconds since 1970, if the log says."""
    name: str = ""
    call_sign: str = ""
    imo_number: str = ""


@lru_cache(maxsize=20_000)
def sent_text(text: str) -> str:
    """Empty for what a set sends, or a table shows, in place of nothing. An @ ends the text."""
    shown = "".join(char if char.isprintable() else " " for char in text[: 4 * LONGEST_VALUE])
    plain = " ".join(shown.partition("@")[0].split())[:LONGEST_VALUE].strip()
    return "" if _NOTHING.fullmatch(fold(plain)) else plain


@lru_cache(maxsize=20_000)
def sent_imo_number(text: str) -> str:
    found = _IMO.fullmatch(text.strip())
    digits = found[1].lstrip("0") if found else ""
    return "" if len(digits) < 5 or is_placeholder(digits) else digits


@lru_cache(maxsize=1000)
def moment_in(text: str) -> float | None:
    """Of Unix time, or of ISO 8601. A time with no zone is in UTC, as all of AIS is."""
    if epoch := _EPOCH.fullmatch(text):
        return float(epoch[1])
    try:
        moment = datetime.fromisoformat(text.removesuffix("UTC").strip().replace("/", "-"))
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
