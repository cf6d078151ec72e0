"""Amounts, lengths and counts, in English or French notation."""

import re
from decimal import ROUND_HALF_UP, Decimal

from identities.formats._feet import METRES_IN_A_FOOT
from identities.formats._typed import is_digits, tidy
from identities.formats.errors import Invalid, gettext_noop

_LIMIT = Decimal(10**9)
_MOST_PLACES = 6
_METRES_IN_A_FOOT = Decimal(str(METRES_IN_A_FOOT))

_PLAIN = re.compile(r"[0-9]{1,9}(?:\.[0-9]{1,6})?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_UNGROUPED = re.compile(r"(?=[.,]?[0-9])(?P<whole>[0-9]*)(?:[.,](?P<fraction>[0-9]*))?")
# Groups of two are for the lakh and the crore: 1,23,456.
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[ ,.'])(?:[0-9]{3}(?P=mark)|[0-9]{2},(?<=,[0-9]{2},))*"
    r"[0-9]{3})(?:(?!(?P=mark))[.,](?P<fraction>[0-9]+))?"
)
_VULGAR = {"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4"}
_VULGAR |= {"⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_SPELT_OUT = str.maketrans({"⁄": "/"} | {sign: f" {text}" for sign, text in _VULGAR.items()})
_FRACTION = re.compile(r"(?:^ ?|(?<=[0-9])[ -]{1,2})([1-9][0-9]?)/(16|[2348])(?![0-9/.,])")
_RANGE = re.compile(r"[0-9]+ ?(?:[-/~]|TO|OR|[AÀ]|OU) ?[0-9]+(?: [A-Z]+)?|[0-9]+ ?\+")
_AMOUNT = r"[0-9.,][0-9., ]*?"
_METRES = re.compile(rf"({_AMOUNT}) ?(?:M|M[EÈ]TRES?|METERS?)\.?")
_FEET = re.compile(
    rf"({_AMOUNT}) ?(?:'|FT|FEET|FOOT|PI|PIEDS?)\.?"
    rf"(?:[ ,-]*([0-9][0-9.,]*) ?(?:\"|''|IN|INCH|INCHES|PO|POUCES?)?\.?)?"
)


def parse_decimal(text: str) -> Decimal:
    """A number from zero up to a thousand million, to at most six places."""
    if _PLAIN.fullmatch(text):
        return Decimal(text)
    text = _without_fractions(tidy(text))
    if _AMBIGUOUS.fullmatch(text):
        raise Invalid(
            gettext_noop("%(value)s can be read in two ways. Write either %(whole)s or %(part)s."),
            value=text,
            whole=text.replace(",", ""),
            part=text.replace(",", "."),
        )
    found = _UNGROUPED.fullmatch(text) or _GROUPED.fullmatch(text)
    if not found:
        if text.startswith("-"):
            raise Invalid(gettext_noop("Enter a number that is zero or more."))
        raise Invalid(gettext_noop("Enter a number in digits, such as 12 or 12.5."))
    whole = "".join(filter(str.isdigit, found["whole"])) or "0"
    fraction = found["fraction"] or ""
    value = Decimal(f"{whole}.{fraction}")
    if value < _LIMIT and len(fraction) > _MOST_PLACES:
        value = _rounded(value, _MOST_PLACES)
    if value >= _LIMIT:
        raise Invalid(gettext_noop("This number is too large. Check its digits."))
    return value


def parse_length(text: str) -> Decimal:
    """Metres to two places, from metres or from feet and inches."""
    return _rounded(Decimal(text) if _PLAIN.fullmatch(text) else _metres(tidy(text)), 2)


def _without_fractions(text: str) -> str:
    """26 1/2 as 26.5. What is no proper fraction stays, to be refused."""

    def decimal(found: re.Match[str]) -> str:
        part = Decimal(found[1]) / Decimal(found[2])
        return str(_rounded(part, _MOST_PLACES).normalize())[1:] if part < 1 else found[0]

    return _FRACTION.sub(decimal, text.translate(_SPELT_OUT))


def _metres(text: str) -> Decimal:
    text = _without_fractions(text)
    if feet := _FEET.fullmatch(text):
        inches = parse_decimal(feet[2] or "0")
        if inches >= 12:
            raise Invalid(gettext_noop("After the feet, the inches must be fewer than 12."))
        return parse_decimal(feet[1]) * _METRES_IN_A_FOOT + inches * _METRES_IN_A_FOOT / 12
    if metres := _METRES.fullmatch(text):
        return parse_decimal(metres[1])
    if any(map(str.isalpha, text)):
        raise Invalid(gettext_noop("Enter the length in metres or feet, such as 9.2 m or 30 ft."))
    return parse_decimal(text)


def parse_count(text: str) -> int:
    if len(text) < 10 and is_digits(text):
        return int(text)
    text = tidy(text)
    if _RANGE.fullmatch(text):
        raise Invalid(gettext_noop("Enter one number, not a range: give the most."))
    if any(map(str.isalpha, text)):
        raise Invalid(gettext_noop("Enter a whole number, such as 8."))
    # A count has no fraction, so here the comma of 1,200 can only mark thousands.
    value = parse_decimal(text.replace(",", "") if _AMBIGUOUS.fullmatch(text) else text)
    if value != int(value):
        raise Invalid(gettext_noop("Enter a whole number, such as 8."))
    return int(value)


def round_half_up(value: Decimal | float) -> int:
    return int(Decimal(str(value)).to_integral_value(ROUND_HALF_UP))


def _rounded(value: Decimal, places: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
