"""Takes a ship's description out of a text, as in “white sloop about 32 ft out of Halifax”."""

import re
from collections.abc import Iterator

from identities.formats._feet import METRES_IN_A_FOOT
from identities.formats._heard.numbers import ANY_WORD, VALUES, in_figures
from identities.formats._looks import COLOURS, classes_named
from identities.search._descriptions import Looks
from identities.search._free_text.clues import Clue, ClueKind

NAME_FOLLOWS = "^"

_TENS = "|".join(word for word, value in VALUES.items() if 20 <= value < 100)
_ABOUT = r"\b(?:ABOUT|APPROX(?:IMATELY)?\.?|AROUND|ROUGHLY|(?:D')?ENVIRON|DE|OF|LENGTH:?|LOA)|~"
_QUANTITY = rf"[0-9]{{1,4}}(?:[.,][0-9]{{1,2}})?|(?:(?:{_TENS})[ -](?:ET[ -])?)?(?:{ANY_WORD})"
_FEET = r"(?:FT|FEET|FOOT(?:ER)?|PIEDS?|PI)\b|'(?!\w)"
_METRES = r"(?:M|METRES?|METERS?)\b(?!/)"
_LENGTH = re.compile(
    rf"(?:(?:{_ABOUT}) ?){{0,3}}(?<![\w.])({_QUANTITY})[ -]?(?:({_FEET})|{_METRES})"
    r"(?: (?:DE )?LONG\b)?"
)
_PORT = re.compile(
    r"\b(?:OUT OF(?! (?:FUEL|GAS|CONTROL|RANGE|SIGHT|THE WATER))|HOME ?PORT(?:ED)?(?: IS| IN| OF)?"
    r"|(?:BASED|KEPT|MOORED) (?:IN|AT)|PORT D'ATTACHE|BASEE? A|EN PROVENANCE DE)"
    r"[ :]+([A-Z][A-Z.' -]*)"
)
_TOKEN = re.compile(r"[A-Z0-9]+(?:'[A-Z]+)?|[^\s-]")
_LONGEST_TYPE = 4
_ABOUT_COLOUR = frozenset({"HULL", "HULLED", "COQUE", "DARK", "LIGHT", "PALE", "FONCE", "CLAIR"})
_CRAFT = frozenset({"BOAT", "VESSEL", "SHIP", "BATEAU", "NAVIRE"})
_JOINING = frozenset({"A", "AN", "AND", "WITH", "IS", "ET", "UN", "UNE", "DE", "FROM", "COLOUR"})


def take_length(text: str) -> tuple[list[Clue], str]:
    """First, since its figures could be taken for part of a number."""
    clues = [clue for found in _LENGTH.finditer(text) for clue in _length(found)]
    return clues[:1], _LENGTH.sub(" ; ", text)


def take_looks(text: str) -> tuple[list[Clue], list[str], str]:
    """The colours and the type, the words that follow “out of”, and what is left."""
    places = [place.strip() for place in _PORT.findall(text)]
    tokens = _TOKEN.findall(_PORT.sub(" ; ", text))
    types = list(_take_types(tokens))
    return [*_take_colours(tokens), *types[:1]], places, " ".join(tokens)


def _length(found: re.Match[str]) -> Iterator[Clue]:
    figures = next(in_figures(re.split("[ -]", found[1])))[0].replace(",", ".")
    in_feet = bool(found[2])
    decimetres = round(float(figures) * (METRES_IN_A_FOOT if in_feet else 1) * 10)
    if 0 < decimetres < 10_000:
        value = f"{figures} ft ({decimetres / 10:g} m)" if in_feet else f"{figures} m"
        yield Clue(ClueKind.LENGTH, value, Looks(decimetres=decimetres))


def _take_types(tokens: list[str]) -> Iterator[Clue]:
    for at, token in enumerate(tokens):
        for end in range(min(at + _LONGEST_TYPE, len(tokens)), at, -1) if token.isalpha() else ():
            words = tokens[at:end]
            if "".join(words).isalpha() and (classes := classes_named("".join(words))):
                yield Clue(ClueKind.TYPE, " ".join(words).lower(), Looks(classes=classes))
                tokens[at:end] = [NAME_FOLLOWS] * len(words)
                break


def _take_colours(tokens: list[str]) -> Iterator[Clue]:
    """One that stands beside a word of a name, as in RED SKY or LADY ROSE, is part of the name."""

    def word(at: int) -> str:
        return tokens[at] if 0 <= at < len(tokens) else ";"

    def is_of_a_name(at: int) -> bool:
        return word(at).isalnum() and word(at) not in (*COLOURS, *_ABOUT_COLOUR, *_CRAFT, *_JOINING)

    def describes_a_hull(at: int) -> bool:
        return word(at) in (NAME_FOLLOWS, "HULL", "HULLED", *_CRAFT)

    places = [
        at
        for at, token in enumerate(tokens)
        if token in COLOURS
        and not is_of_a_name(at + 1)
        and (not is_of_a_name(at - 1) or describes_a_hull(at + 1))
    ]
    if words := list(dict.fromkeys(tokens[at] for at in places)):
        colours = "".join(sorted({COLOURS[each] for each in words}))
        yield Clue(ClueKind.COLOUR, ", ".join(words).lower(), Looks(colours=colours))
    for at in places:
        for near in (at - 2, at - 1, at + 1, at + 2):
            if word(near) in _ABOUT_COLOUR:
                tokens[near] = ";"
        tokens[at] = ";"
