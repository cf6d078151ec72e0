"""Whether what a set sends is what the register has, allowing for how people key it in."""

import re
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import OSA

from identities.formats._heard.names import HeardName, heard_name, without_spoken_prefix
from identities.formats.text import fold, to_ascii

FIELDS = ("name", "call_sign", "imo_number")
"""The answers that AIS carries."""

_AIS_NAME_LENGTH, _AIS_CALL_SIGN_LENGTH = 20, 7
_ASIDE = re.compile(r"\(.*?(?:\)|$)|\[.*?(?:\]|$)")
_CRAFT = r"(?:[FMSR][/.]? ?V|[MS][/.]? ?Y|CCG[A-Z]?|CGA|NGCC|TUG|ATB)\.?"
_CRAFT_AT_AN_END = re.compile(rf"^{_CRAFT} +(?=\w)|(?<=\w)[ ,-]+{_CRAFT}$")
_FIGURES = re.compile(r"[0-9]+")
_SHORTEST_WITH_A_TYPO, _SHORTEST_WITH_TWO = 5, 14


def is_same(field: str, sent: str, registered: str) -> bool:
    if field == "name":
        return is_same_name(sent, registered)
    # A space or a dash takes the place of a call sign's last character.
    may_be_cut = len(sent) == _AIS_CALL_SIGN_LENGTH and not sent.isalnum()
    sent, registered = fold(sent), fold(registered)
    if field == "imo_number":  # Some sets pad it to the field's nine digits.
        return sent.rstrip("0") == registered.rstrip("0")
    # An import may have kept two call signs in one cell.
    is_one_of_two = len(sent) > 3 and len(registered) > _AIS_CALL_SIGN_LENGTH and sent in registered
    return sent == registered or is_one_of_two or (may_be_cut and sent == registered[:-1])


@lru_cache(maxsize=5000)
def is_same_name(sent: str, registered: str) -> bool:
    # The cut may have fallen on a space, which is then lost.
    may_be_cut = len(sent) in (_AIS_NAME_LENGTH - 1, _AIS_NAME_LENGTH)
    return any(
        _are_alike(heard_name(one), heard_name(other)) or (may_be_cut and _begins(one, other))
        for one in readings(sent)
        for other in readings(registered)
    )


def readings(name: str) -> list[str]:
    """The name, and the same without what people add to one, such as “F/V” or “(PILOT)”."""
    return [each for each in dict.fromkeys(_readings(name)) if fold(each)] or [name]


def _readings(name: str) -> Iterator[str]:
    yield (plain := " ".join(to_ascii(name).upper().replace("_", " ").split()))
    yield (bare := _ASIDE.sub("", plain).strip())
    yield without_spoken_prefix(bare)
    yield _CRAFT_AT_AN_END.sub("", bare)


def _are_alike(sent: HeardName, registered: HeardName) -> bool:
    """People leave out a “II” or a year. To add one, or to change it, is to name another ship."""
    if sent.spelt == registered.spelt or _whole(sent) == _whole(registered):
        return True
    if sent.sequel not in ("", registered.sequel or "1") or _are_sisters(sent, registered):
        return False
    return _within_typos(sent.letters, registered.letters)


def _whole(name: HeardName) -> str:
    return name.letters + name.sequel


def _are_sisters(one: HeardName, other: HeardName) -> bool:
    last = [word for name in (one, other) for word in name.words[-1:] if len(word) == 1]
    return len(set(last)) == 2


def _begins(cut: str, whole: str) -> bool:
    forms = ((fold(cut), fold(whole)), (_whole(heard_name(cut)), _whole(heard_name(whole))))
    return any(
        len(full) > len(start) and _within_typos(start, full[: len(start)]) for start, full in forms
    )


def _within_typos(one: str, other: str) -> bool:
    length = min(len(one), len(other))
    typos = (length >= _SHORTEST_WITH_A_TYPO) + (length >= _SHORTEST_WITH_TWO)
    return _FIGURES.findall(one) == _FIGURES.findall(other) and OSA.distance(one, other) <= typos
