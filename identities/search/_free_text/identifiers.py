"""Takes numbers, call signs, beacons and the like out of a text, leaving `;` in their place."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from identities.formats._heard.numbers import ANY_WORD
from identities.formats._heard.spelling import written_out
from identities.formats.beacon import parse_hex_id
from identities.formats.callsign import _SHIP, parse_ship_call_sign
from identities.formats.errors import Invalid
from identities.formats.mmsi import decode_identity
from identities.formats.text import _EMAIL
from identities.search._free_text.clues import Clue, ClueKind
from registry.profiles import profile

_COUNT = rf"(?:[0-9]{{1,4}}|{ANY_WORD})"
_BETWEEN = r"""(?:[ .,:'"-]|DEG(?:REES?|RES?)?|MIN(?:UTES?)?|DECIMAL|POINT){1,4}+"""
_MORE_OF_AN_ANGLE = rf"(?:{_BETWEEN}[0-9]{{1,5}}){{0,4}}(?:{_BETWEEN})?"
# Figures that say where, when and how many, and would be taken for the end of a name or a number.
_CIRCUMSTANCES = re.compile(
    rf"(?<![\w?])(?:[0-9]{{2}}){{1,3}}{_MORE_OF_AN_ANGLE}(?:N|S|NORTH|SOUTH|NORD|SUD)[ ,/]*"
    rf"[0-9]{{1,7}}{_MORE_OF_AN_ANGLE}(?:W|E|O|WEST|EAST|OUEST|EST)\b"
    r"|-?\b[0-9]{1,2}\.[0-9]{2,8}[, ]+-?[0-9]{1,3}\.[0-9]{2,8}\b(?![.-][0-9])"
    r"|\b(?:19|20)[0-9]{2}[-/][01][0-9][-/][0-3][0-9](?![0-9])T?"
    r"|\b[0-3]?[0-9][-/][0-3]?[0-9][-/](?:19|20)[0-9]{2}\b"
    r"|\b[0-2]?[0-9] ?[:H] ?[0-5][0-9](?::[0-5][0-9])?(?: ?(?:UTC|Z))?\b"
    r"|\b(?:[0-3][0-9])?[0-2][0-9][0-5][0-9] ?(?:UTC|Z|HRS|HOURS|LT|LOCAL)\b"
    rf"|\b(?:CHANNEL|CANAL|VOIE|VHF|CH)\.? ?(?:ONE SIX|[0-9]{{1,2}}|{ANY_WORD})\b"
    r"|\b[0-9]{3,5}(?:\.[0-9]{1,4})? ?[KM]HZ\b"
    rf"|\b{_COUNT} ?(?:PERSONS?|PEOPLE|SOULS|POB|CREW|ADULTS|CHILDREN|PERSONNES?"
    r"|(?:NAUTICAL )?MILES?|NM|MILLES|KNOTS|NOEUDS|KM)\b"
)
HALF_A_REFERENCE = "[2-9B-DF-HJKMNP-RTV-Y]{5}"
_REFERENCE = re.compile(rf"\b(?=[0-9-]{{0,10}}[A-Z]){HALF_A_REFERENCE}-{HALF_A_REFERENCE}\b")
_HEX = "[0-9A-F]"
_BEACON = re.compile(
    rf"\b(?:{_HEX}{{12}} {_HEX}{{11}}|(?:{_HEX}{{6}} ){{3}}{_HEX}{{5}}"
    r"|[0-9A-FILOS]{5}(?:[ -][0-9A-FILOS]{5}){2}|[0-9A-Z]{14,16}|[0-9A-Z]{22,24}|[0-9A-F]{28,36})\b"
)
_HEX_GROUPS = re.compile(r"\b[A-F0-9]{2,6}(?:[ -](?=[A-F]{0,5}[0-9]|FF)[A-F0-9]{1,6}){2,7}\b")
_ONE_BY_ONE = re.compile(r"(?<![\w'])(?:[A-Z] ){2,3}(?:[0-9] ){3}[0-9]\b")
_AFTER_A_LABEL = r"(?: ?(?:NUMBER|NUMERO|NO|NDEG|IS|EST)\b)*[ .:#=;]*"
_LABELLED = {
    ClueKind.CALL_SIGN: r"(?:CALL[ -]?SIGN|C/S|INDICATIF(?: D'APPEL)?)"
    rf"{_AFTER_A_LABEL}(?!(?:UNKNOWN|NONE|NIL|NOT|INCONNU|AUCUN)\b)"
    r"([A-Z]{2,3}[ -][0-9]{3,4}|(?:[A-Z] ){2,3}[0-9]{4}|[A-Z0-9]{3,8})",
    ClueKind.IMO_NUMBER: rf"(?:IMO|OMI){_AFTER_A_LABEL}([0-9]{{7}})",
    ClueKind.OFFICIAL_NUMBER: r"(?:OFFICIAL|O\.N\.?|MATRICULE|NUMERO OFFICIEL)"
    rf"{_AFTER_A_LABEL}([A-Z]{{0,2}}[0-9][0-9A-Z]{{3,11}})",
}
_LABELLED_PATTERNS = {kind: re.compile(rf"\b{pattern}\b") for kind, pattern in _LABELLED.items()}
_NUMBER_LABEL = re.compile(r"\b(MMSI|ISMM)(?=[0-9])")
_SPACED_CALL_SIGN = re.compile(r"\b([A-Z]{2,3})[ -]([0-9]{4})\b(?![ -]?[0-9]{3}\b)")
_WITH_FIGURES = re.compile(r"\b(?=[A-Z]{0,3}[0-9])(?=[0-9]{0,12}[A-Z])[A-Z0-9]{5,12}\b")
_GROUPS = re.compile(r"(?<![\w?])\+?\(?[0-9?]+(?:(?:[ .-]|\) ?| \()[0-9?]+)*(?![\w?])")
_GROUP = re.compile(r"[0-9?]+")
# How people group a number, a DSC address and a telephone, the longest first.
_SHAPES = ((1, 3, 3, 4), (3, 3, 3, 1), (3, 2, 2, 2), (3, 3, 4), (3, 3, 3), (3, 6), (3, 7), (3, 4))
_FEWEST_DIGITS = 6
_Read = Callable[[re.Match[str]], Clue | None]


def take_identifiers(capitals: str) -> tuple[list[Clue], str]:
    clues: list[Clue] = []

    def take(pattern: re.Pattern[str], text: str, read: _Read) -> str:
        def replace(found: re.Match[str]) -> str:
            clue = read(found)
            clues.extend(filter(None, [clue]))
            return " ; " if clue else found[0]

        return pattern.sub(replace, text)

    def take_digits(found: re.Match[str]) -> str:
        parts = list(_numbers_in(found[0]))
        clues.extend(part for part in parts if isinstance(part, Clue))
        if not any(isinstance(part, Clue) for part in parts):
            return found[0]
        return " ".join(part if isinstance(part, str) else ";" for part in parts)

    text = take(_EMAIL, capitals, lambda found: Clue(ClueKind.EMAIL, found[0].lower()))
    text = take(_REFERENCE, text, lambda found: Clue(ClueKind.REFERENCE, found[0]))
    text = _CIRCUMSTANCES.sub(" ; ", _NUMBER_LABEL.sub(r"\1 ", text))
    text = _ONE_BY_ONE.sub(lambda found: found[0].replace(" ", ""), text)
    text = take(_HEX_GROUPS, written_out(text, profile().mids), _grouped_beacon)
    text = take(_BEACON, text, _beacon)
    for kind, pattern in _LABELLED_PATTERNS.items():
        text = take(pattern, text, partial(_labelled, kind))
    text = take(_WITH_FIGURES, take(_SPACED_CALL_SIGN, text, _our_call_sign), _code)
    return clues, _GROUPS.sub(take_digits, text)


def number_clue(digits: str, *, is_international: bool = False) -> Clue:
    """Named for what it is likeliest to be. Every reading of it is searched all the same."""
    is_address = len(digits) == 10 and digits[9] == "0" and decode_identity(digits).valid
    if is_international or (len(digits) > 9 and not is_address and "?" not in digits):
        return Clue(ClueKind.TELEPHONE, "+" * is_international + digits)
    return Clue(ClueKind.OFFICIAL_NUMBER if len(digits) < 7 else ClueKind.NUMBER, digits)


def _labelled(kind: ClueKind, found: re.Match[str]) -> Clue:
    return Clue(kind, re.sub("[ -]", "", found[1]))


def _beacon(found: re.Match[str]) -> Clue | None:
    typed = re.sub("[ -]", "", found[0])
    strays = len(re.findall("[G-Z]", typed))
    is_id = (
        strays <= 1 and any(map(str.isdigit, typed)) and (len(typed) == 15 or not typed.isdigit())
    )
    return Clue(ClueKind.BEACON, typed) if is_id else None


def _grouped_beacon(found: re.Match[str]) -> Clue | None:
    """In groups of any size, so only if it decodes."""
    with suppress(Invalid):
        if not found[0].replace(" ", "").replace("-", "").isdigit():
            return Clue(ClueKind.BEACON, parse_hex_id(found[0]))
    return None


def _our_call_sign(found: re.Match[str]) -> Clue | None:
    """Another country's series would make a call sign of “JOY 2012”."""
    with suppress(Invalid):
        sign = parse_ship_call_sign(found[1] + found[2], profile().call_sign_series)
        return Clue(ClueKind.CALL_SIGN, sign)
    return None


def _code(found: re.Match[str]) -> Clue | None:
    typed = found[0]
    if _SHIP.fullmatch(typed) or re.fullmatch("[A-Z]{2,3}[0-9]{3,4}", typed):
        return Clue(ClueKind.CALL_SIGN, typed)
    if re.fullmatch("[0-9OIL]{9,10}", typed) or decode_identity(typed).valid:
        return Clue(ClueKind.NUMBER, typed)
    return Clue(ClueKind.OFFICIAL_NUMBER, typed) if sum(map(str.isdigit, typed)) > 4 else None


def _numbers_in(run: str) -> Iterator[Clue | str]:
    """Each number in a run of groups of digits, and each group that is part of none."""
    groups = _GROUP.findall(run.rstrip("?") if len(run.rstrip("?")) == 9 else run)
    whole = "".join(groups)
    is_one = len(whole) <= 15 if run[0] == "+" else len(whole) == 9 or max(map(len, groups)) < 3
    if is_one and len(whole) > _FEWEST_DIGITS and whole.strip("?") and len(whole) <= 15:
        yield number_clue(whole, is_international=run[0] == "+")
        return
    while groups:
        lengths = tuple(map(len, groups[:4]))
        count = next((len(shape) for shape in _SHAPES if lengths[: len(shape)] == shape), 1)
        digits, groups = "".join(groups[:count]), groups[count:]
        if count > 1 and lengths[count - 1] == 4:
            yield Clue(ClueKind.TELEPHONE, digits)
        elif _FEWEST_DIGITS <= len(digits.replace("?", "")) + digits.count("?") // 4 <= 15:
            yield number_clue(digits)
        else:
            yield digits
