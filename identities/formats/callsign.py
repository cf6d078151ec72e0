"""Call signs of ships and coast stations (Radio Regulations, Article 19)."""

import re
from functools import lru_cache

from identities.formats._call_sign_series import SERIES_BY_COUNTRY
from identities.formats._typed import compact, tidy
from identities.formats.errors import Invalid, gettext_noop

_PREFIX = "(?:[A-Z][A-Z0-9]|[0-9][A-Z])"
# The four formations of RR 19.55. The digits 0 and 1 never follow a letter.
_SHIP = re.compile(_PREFIX + "(?:[A-Z]{2}[2-9]?|[A-Z][2-9][0-9]{3})|[A-Z0-9][A-Z][2-9][0-9]{3}")
_ZERO_OR_ONE_AFTER_LETTER = re.compile(_PREFIX + "(?:[A-Z]{2}[01]|[A-Z]?(?<=[A-Z])[01][0-9]{3})")
_AMATEUR = re.compile("[A-Z0-9]?[A-Z][0-9][A-Z]{1,4}")
_COAST = re.compile(_PREFIX + "[A-Z][0-9]{0,3}")


def parse_ship_call_sign(text: str, series: tuple[str, ...]) -> str:
    """A ship's call sign in one of `series`, which are ranges such as "CFA-CKZ"."""
    sign = text if _SHIP.fullmatch(text) else compact(tidy(text))
    if _SHIP.fullmatch(sign):
        return _within(sign, series)
    if _AMATEUR.fullmatch(sign):
        message = gettext_noop(
            "%(sign)s looks like an amateur radio call sign. "
            "Enter the one on the ship station's licence."
        )
        raise Invalid(message, sign=sign)
    if _ZERO_OR_ONE_AFTER_LETTER.fullmatch(sign):
        raise Invalid(
            gettext_noop(
                "In a ship's call sign, a 0 or a 1 never comes straight after a letter. "
                "Check it against the licence."
            )
        )
    raise Invalid(
        gettext_noop(
            "Enter the call sign as it is on the ship station's licence. It is usually four "
            "letters, or two or three letters and four digits."
        )
    )


def parse_coast_call_sign(text: str, series: tuple[str, ...]) -> str:
    sign = compact(tidy(text))
    if not _COAST.fullmatch(sign):
        raise Invalid(
            gettext_noop(
                "Enter the call sign as it is on the coast station's licence: "
                "a two-character prefix, a letter and up to three digits."
            )
        )
    return _within(sign, series)


def _within(sign: str, series: tuple[str, ...]) -> str:
    if _in_series(sign[:3], tuple(series)):
        return sign
    if country := _country_of(sign[:3]):
        message = gettext_noop(
            "%(sign)s is in the call sign series of another country (%(country)s). "
            "Enter the call sign that was issued here."
        )
        raise Invalid(message, sign=sign, country=country)
    message = gettext_noop("No country's call signs begin with %(prefix)s. Check the licence.")
    raise Invalid(message, prefix=sign[:2])


@lru_cache(maxsize=4096)
def _in_series(start: str, series: tuple[str, ...]) -> bool:
    # Where a digit comes third, as in CZ8755, the first two characters decide.
    width = 3 if start[2].isalpha() else 2
    return any(span[:3][:width] <= start[:width] <= span[-3:][:width] for span in series)


@lru_cache(maxsize=4096)
def _country_of(start: str) -> str | None:
    holders = (iso for iso, series in SERIES_BY_COUNTRY.items() if _in_series(start, series))
    return next(holders, None)
