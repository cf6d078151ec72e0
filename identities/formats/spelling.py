"""The spelling alphabet of the Radio Regulations, Appendix 14."""

from identities.formats.text import fold

_WORDS = {
    word[0]: word
    for word in (
        *("Alfa", "Bravo", "Charlie", "Delta", "Echo", "Foxtrot", "Golf", "Hotel", "India"),
        *("Juliett", "Kilo", "Lima", "Mike", "November", "Oscar", "Papa", "Quebec", "Romeo"),
        *("Sierra", "Tango", "Uniform", "Victor", "Whiskey", "X-ray", "Yankee", "Zulu"),
    )
}


def spelt(text: str) -> str:
    """Each letter as its code word, with a stroke between words. Digits stay as they are."""
    words = filter(None, map(fold, text.split()))
    return " / ".join(" ".join(_WORDS.get(letter, letter) for letter in word) for word in words)
