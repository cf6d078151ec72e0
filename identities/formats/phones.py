"""Telephone numbers, kept as "+19025550101" or "+19025550101 ext. 12"."""

import re

import phonenumbers

from identities.formats._typed import tidy, without_zero_fraction
from identities.formats.errors import Invalid, gettext_noop

_EXTENSION_MARK = " ext. "
_NORTH_AMERICAN_REGIONS = frozenset(phonenumbers.region_codes_for_country_code(1))
_NORTH_AMERICAN = re.compile(r"(\+1|1)?[ .-]?\(?([2-9][0-9]{2})\)?[ .-]?([0-9]{3})[ .-]?([0-9]{4})")
_LABEL = r"(?:T[EÉ]L(?:[EÉ]PHONE)?|PH(?:ONE)?|CELL(?:ULAIRE)?|MOBILE|HOME|WORK|OFFICE|SAT|FAX)"
_LABELS = re.compile(rf"^'|^{_LABEL}[.: ]*|[ ,-]*\(?{_LABEL}\)?$")
_EXTENSION = re.compile(r"[ ,;(]*(?:EXT(?:ENSION)?|X|POSTE|P|LOCAL|#)[.:= ]*([0-9]{1,7})\)?$")
_DIALLED = re.compile(r"\(?\+?[0-9 ()./-]+")
# Dialling 00 for abroad, or leaving the + off an Inmarsat, Iridium or Thuraya number.
_MEANT_AS_INTERNATIONAL = re.compile(r"00([1-9][0-9]+)|((?:870|881|882)[0-9]{9,})")


def parse_phone(text: str, region: str) -> str:
    """Any number that could exist. One without a country code is taken to be in `region`."""
    if number := _north_american(text, region):
        return number
    text = _LABELS.sub("", without_zero_fraction(tidy(text)))
    suffix = ""
    if extension := _EXTENSION.search(text):
        text, suffix = text[: extension.start()], _EXTENSION_MARK + extension[1]
    number = _north_american(text, region) or _any_country(text, region)
    if not number:
        raise Invalid(
            gettext_noop(
                "Enter one telephone number with its area code. "
                "For another country or a satellite telephone, begin with + and the country code."
            )
        )
    return number + suffix


def without_extension(phone: str) -> str:
    return phone.partition(_EXTENSION_MARK)[0]


def display_phone(phone: str, region: str) -> str:
    """A number as someone in `region` would write it. What is no number is shown as it is."""
    number, mark, extension = phone.partition(_EXTENSION_MARK)
    parsed = _possible(number, region) if number.startswith("+") else None
    if parsed is None:
        return phone
    at_home = region in phonenumbers.region_codes_for_country_code(parsed.country_code or 0)
    styles = phonenumbers.PhoneNumberFormat
    style = styles.NATIONAL if at_home else styles.INTERNATIONAL
    return phonenumbers.format_number(parsed, style) + mark + extension


def tel_uri(phone: str) -> str:
    """The RFC 3966 link that dials a number."""
    number, _, extension = phone.partition(_EXTENSION_MARK)
    extension = _only_digits(extension)
    plus = "+" if number.startswith("+") else ""
    return f"tel:{plus}{_only_digits(number)}" + (f";ext={extension}" if extension else "")


def _only_digits(text: str) -> str:
    return re.sub(r"[^0-9]", "", text)


def _north_american(text: str, region: str) -> str | None:
    """A short cut past phonenumbers, which is slow for a large import."""
    found = _NORTH_AMERICAN.fullmatch(text)
    if found and (found[1] == "+1" or region in _NORTH_AMERICAN_REGIONS):
        return f"+1{found[2]}{found[3]}{found[4]}"
    return None


def _any_country(text: str, region: str) -> str | None:
    parsed = _possible(text, region)
    if parsed is None and (abroad := _MEANT_AS_INTERNATIONAL.fullmatch(_only_digits(text))):
        parsed = _possible("+" + (abroad[1] or abroad[2]), region)
    if parsed is None or not _DIALLED.fullmatch(text):
        return None
    number = phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.E164)
    if parsed.country_code == 1:
        return _north_american(number, region)
    # A doubled trunk prefix would lose one more digit at each reading.
    return number if number == text or _possible(number, region) == parsed else None


def _possible(text: str, region: str) -> phonenumbers.PhoneNumber | None:
    if not _DIALLED.fullmatch(text):
        return None
    try:
        parsed = phonenumbers.parse(text, region)
    except phonenumbers.NumberParseException:
        return None
    verdict = phonenumbers.is_possible_number_with_reason(parsed)
    return parsed if verdict == phonenumbers.ValidationResult.IS_POSSIBLE else None
