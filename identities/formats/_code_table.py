"""A table of codes that also knows them by name."""

import re
from collections.abc import Mapping

from identities.formats._typed import tidy, without_zero_fraction
from identities.formats.errors import Invalid, gettext_noop
from identities.formats.text import fold

_LONGEST = 1000
_LISTED_IN_ERRORS = 10
_SEPARATOR = re.compile(r"[,;/|]")
_MOST_SEPARATORS_IN_A_NAME = 3


class CodeTable:
    """`labels` and `title` are English, and marked for translation.

    `spellings` gives a code's other names, separated by "|". Case, accents, spacing and
    punctuation never matter.
    """

    def __init__(
        self, title: str, labels: dict[str, str], spellings: Mapping[str, str] | None = None
    ) -> None:
        self.title = title
        self.labels = labels
        self._codes: dict[str, str] = {}
        for code, label in labels.items():
            others = (spellings or {}).get(code, code).split("|")
            for name in (code, label, f"{code} {label}", f"{label} {code}", *others):
                if self._codes.setdefault(fold(name), code) != code:
                    raise ValueError(f"{name!r} names two codes of {title!r}")

    def parse(self, text: str) -> str:
        if text in self.labels:
            return text
        text = without_zero_fraction(tidy(text, _LONGEST))
        if code := self._codes.get(fold(text)):
            return code
        raise self._unknown(text)

    def parse_many(self, text: str) -> list[str]:
        """Codes in the order given, each once."""
        if text in self.labels:
            return [text]
        text = without_zero_fraction(tidy(text.replace("\n", ";"), _LONGEST))
        pieces = [piece.strip() for piece in _SEPARATOR.split(text) if piece.strip()]
        codes: list[str] = []
        while pieces:
            found, used = self._leading_codes(pieces)
            codes += found
            del pieces[:used]
        return list(dict.fromkeys(codes))

    def _leading_codes(self, pieces: list[str]) -> tuple[list[str], int]:
        """The codes that the first pieces stand for, and how many pieces that took."""
        # A name may itself hold a separator, as "Pusher/tug" does, so the longest goes first.
        for count in range(min(len(pieces), _MOST_SEPARATORS_IN_A_NAME + 1), 0, -1):
            if code := self._codes.get(fold("".join(pieces[:count]))):
                return [code], count
        for codes in (pieces[0].split(), list(pieces[0].replace(" ", ""))):
            # Digits never run together: 12 is a mistake, and not 1 and 2.
            if all(code in self.labels for code in codes) and not pieces[0].isdigit():
                return codes, 1
        raise self._unknown(pieces[0])

    def _unknown(self, text: str) -> Invalid:
        value = text if len(text) <= 60 else text[:60] + "…"
        if len(self.labels) > _LISTED_IN_ERRORS:
            message = gettext_noop("“%(value)s” is not in the list. Choose a name or code from it.")
            return Invalid(message, value=value)
        message = gettext_noop("“%(value)s” is not in the list. Choose from: %(codes)s.")
        return Invalid(message, value=value, codes=", ".join(self.labels))
