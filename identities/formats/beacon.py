"""The hexadecimal IDs of 406 MHz beacons, of both generations."""

import re
from dataclasses import dataclass

from identities.formats import _beacon_protocols as protocols
from identities.formats._beacon_bits import Bits
from identities.formats._typed import compact, tidy
from identities.formats.errors import Invalid, gettext_noop
from identities.formats.mids import country_of

_LABEL = re.compile(r"^(?:(?:15|23)[ -]?)?(?:HEX(?: ?ID)?|UIN|ID(?=[ :])|0X)[ :#]*")
_NOT_HEX = re.compile(r"[^0-9A-F]")
_LOOKALIKES = {"Q": "0", "I": "1", "L": "1", "Z": "2", "S": "5", "G": "6"}


@dataclass(frozen=True, slots=True)
class Beacon:
    """What an ID holds. `country` is None when no country has the code in `mid`."""

    hex_id: str
    mid: str
    country: str | None
    protocol: str
    beacon_type: str | None = None
    is_test: bool = False
    mmsi: str | None = None
    call_sign: str | None = None
    beacon_number: str | None = None
    serial: int | None = None
    tac: int | None = None
    homing: str | None = None
    aircraft_registration: str | None = None
    aircraft_address: str | None = None
    aircraft_operator: str | None = None
    aircraft_serial: int | None = None

    @property
    def short_id(self) -> str:
        """The 15-character form."""
        return self.hex_id[:15]


def parse_hex_id(text: str) -> str:
    """An ID of 15 or 23 characters that decodes."""
    return _decode(_characters(text)).hex_id


def decode_beacon(text: str) -> Beacon:
    """Decode an ID, or the whole first-generation message that carries one."""
    characters = _characters(text)
    return _decode(_id_in_message(characters) or characters)


def _characters(text: str) -> str:
    characters = compact(_LABEL.sub("", tidy(text))).replace(":", "")
    stray = _NOT_HEX.search(characters)
    if not stray:
        return characters
    if stray[0] == "O":
        raise Invalid(gettext_noop("The ID has the letter O, which is probably a zero."))
    if stray[0] in _LOOKALIKES:
        raise Invalid(
            gettext_noop("The ID has the letter %(letter)s, which is probably a %(digit)s."),
            letter=stray[0],
            digit=_LOOKALIKES[stray[0]],
        )
    raise Invalid(
        gettext_noop("A beacon ID has only the digits 0 to 9 and A to F, not “%(character)s”."),
        character=stray[0],
    )


def _id_in_message(message: str) -> str | None:
    if len(message) in (28, 36) and message.startswith("FFFE"):
        message = message[6:]  # synchronisation
    # A short message begins with a 0 bit, unlike a 23-character ID that lost a character.
    if len(message) != 30 and not (len(message) == 22 and message[0] < "8"):
        return None
    identity = Bits(int(message[:16], 16), last=88).number(26, 85)
    return f"{protocols.with_default_position(Bits(identity, last=85)).value:015X}"


def _decode(hex_id: str) -> Beacon:
    if len(hex_id) not in (15, 23):
        raise Invalid(
            gettext_noop("A beacon ID needs 15 or 23 characters, and this one has %(count)s."),
            count=len(hex_id),
        )
    bits = Bits(int(hex_id[:15], 16), last=85)
    is_user_protocol = bits.number(26, 26)
    if is_user_protocol and bits.number(37, 39) == 0b101:
        fields = protocols.read_second_generation(Bits(int(hex_id, 16), last=4 * len(hex_id)))
    elif len(hex_id) == 23:
        raise Invalid(
            gettext_noop(
                "No 23-character beacon ID begins like this. "
                "Check the first four characters against the label."
            )
        )
    elif is_user_protocol:
        fields = protocols.read_user(bits)
    else:
        _check_ending(bits)
        fields = protocols.read_location(bits)
    mid = f"{bits.number(27, 36):03}"
    return Beacon(hex_id=hex_id, mid=mid, country=country_of(mid), **fields)


def _check_ending(bits: Bits) -> None:
    expected = protocols.with_default_position(bits)
    if expected != bits:
        raise Invalid(
            gettext_noop(
                "The end of this ID is mistyped or holds a position. "
                "Check the label: it probably reads %(hex_id)s."
            ),
            hex_id=f"{expected.value:015X}",
        )
