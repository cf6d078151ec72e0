"""The first step of every parser of numbers and codes."""

import unicodedata

from identities.formats.errors import Invalid, gettext_noop
from identities.formats.text import clean_line

_LONGEST = 200

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], ord("-"))
_SINGLE_QUOTES = dict.fromkeys(map(ord, "‘’′´ʼ"), ord("'"))
_DOUBLE_QUOTES = dict.fromkeys(map(ord, "“”″"), ord('"'))
_PLAIN = _FULL_WIDTH | _DASHES | _SINGLE_QUOTES | _DOUBLE_QUOTES


def tidy(text: str, longest: int = _LONGEST) -> str:
    """A short value in capitals, with plain dashes and quotes, and any script's digits as 0-9."""
    if len(text) > longest:
        text = text.strip()
        if len(text) > longest:
            raise Invalid(gettext_noop("This is far too long. Check what you typed or pasted."))
    text = clean_line(text)
    if not text.isascii():
        text = "".join(str(unicodedata.decimal(char, char)) for char in text.translate(_PLAIN))
    return text.upper()


def compact(text: str) -> str:
    """Tidied text without the spaces, hyphens and dots that people put between groups."""
    return text.replace(" ", "").replace("-", "").replace(".", "")


def is_digits(text: str) -> bool:
    """Whether text is all 0-9. `str.isdigit` alone also takes superscripts, which `int` refuses."""
    return text.isascii() and text.isdigit()


def without_zero_fraction(text: str) -> str:
    """Digits without the ".0" that they gain when a spreadsheet stores them as a number."""
    return text[:-2] if text.endswith(".0") and is_digits(text[:-2]) else text
