"""Numbers in words."""

from collections.abc import Iterator, Sequence


def _counted(*runs: tuple[str, int, int]) -> dict[str, int]:
    return {
        word: first + at * step
        for words, first, step in runs
        for at, word in enumerate(words.split())
    }


ENGLISH = _counted(
    ("ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN", 0, 1),
    ("FOURTEEN FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN", 14, 1),
    ("TWENTY THIRTY FORTY FIFTY SIXTY SEVENTY EIGHTY NINETY HUNDRED", 20, 10),
    ("THOUSAND", 1000, 0),
)
FRENCH = _counted(
    ("ZERO UN DEUX TROIS QUATRE CINQ SIX SEPT HUIT NEUF DIX ONZE DOUZE TREIZE QUATORZE", 0, 1),
    ("QUINZE SEIZE", 15, 1),
    ("VINGT TRENTE QUARANTE CINQUANTE SOIXANTE SEPTANTE HUITANTE NONANTE CENT", 20, 10),
    ("MILLE", 1000, 0),
)
VALUES = ENGLISH | FRENCH | {"VINGTS": 20, "CENTS": 100, "NINER": 9, "FOURTY": 40}
ANY_WORD = "|".join(sorted(VALUES, key=len, reverse=True))
"""For a regular expression."""


def in_figures(words: Sequence[str]) -> Iterator[tuple[str, int]]:
    """Each word or whole number, with how many words it took. “Eighty eight” is one number."""
    at = 0
    while at < len(words):
        value, end = _number_at(words, at)
        yield (words[at], 1) if end == at else (str(value), end - at)
        at = max(end, at + 1)


def _number_at(words: Sequence[str], at: int) -> tuple[int, int]:
    """Its value and where it ends, which is `at` if no number begins there."""
    total = 0
    for scale in (1000, 100):
        count, end = _below_a_hundred(words, at)
        if _value(words, end) == scale and (count or end == at):
            total, at = total + (count or 1) * scale, end + 1
            if _word(words, at) == "AND" and _value(words, at + 1):
                at += 1
    rest, end = _below_a_hundred(words, at)
    return (total + rest, end) if rest or not total else (total, at)


def _below_a_hundred(words: Sequence[str], at: int) -> tuple[int, int]:
    value = _value(words, at)
    if value is None or value > 99:
        return 0, at
    word, at = words[at], at + 1
    if word == "QUATRE" and _word(words, at).startswith("VINGT"):
        value, at = 80, at + 1
    # French counts on past nine from 60 and 80, and makes 17 to 19 from DIX.
    most = 19 if word in ("SOIXANTE", "QUATRE") and value > 4 else 9 if value > 19 else 0
    if word == "DIX" and _word(words, at) in ("SEPT", "HUIT", "NEUF"):
        most = 9
    joined = at + (_word(words, at) in ("ET", "AND") and _word(words, at + 1) in ("UN", "ONZE"))
    if 0 < (_value(words, joined) or 0) <= most:
        more, at = _below_a_hundred(words, joined)
        value += more
    return value, at


def _word(words: Sequence[str], at: int) -> str:
    return words[at] if at < len(words) else ""


def _value(words: Sequence[str], at: int) -> int | None:
    return VALUES.get(_word(words, at))
