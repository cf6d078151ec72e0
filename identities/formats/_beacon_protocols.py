"""What each protocol of C/S T.001 and C/S T.018 keeps in a beacon's ID.

Each reader returns fields of `Beacon`.
"""

from typing import Any

from identities.formats._beacon_bits import Bits
from identities.formats.errors import Invalid, gettext_noop

_Fields = dict[str, Any]

_HOMING = (None, "121.5 MHz", "9 GHz SART", gettext_noop("Other homing device"))
_SERIAL_USER_TYPES = {0: "ELT", 1: "ELT", 2: "EPIRB", 3: "ELT", 4: "EPIRB", 6: "PLB"}
_STANDARD_TYPES = {
    0b0010: "EPIRB",
    0b0110: "EPIRB",
    0b0111: "PLB",
    0b1100: "SSAS",
    0b0011: "ELT",
    0b0100: "ELT",
    0b0101: "ELT",
    0b1110: None,
}
_NATIONAL_TYPES = {0b1010: "EPIRB", 0b1011: "PLB", 0b1000: "ELT", 0b1111: None}
_RETURN_LINK, _DISTRESS_TRACKING = 0b1101, 0b1001
_RETURN_LINK_TYPES = (("ELT", 2000), ("EPIRB", 1000), ("PLB", 3000), (None, 0))
_TYPES_BY_TAC = {5: "PLB", 6: "EPIRB", 7: "ELT", 8: "ELT(DT)"}  # in blocks of 2,000
_NO_MMSI = 111111


def with_default_position(bits: Bits) -> Bits:
    """A first-generation ID with "no position" wherever its protocol carries one."""
    code = bits.number(37, 40)
    if bits.number(26, 26):
        return bits
    if code in _STANDARD_TYPES:
        width, default = 21, 0xFFBFF
    elif code in _NATIONAL_TYPES:
        width, default = 27, 0x3F81FE0
    elif code in (_RETURN_LINK, _DISTRESS_TRACKING):
        width, default = 19, 0x3FDFF
    else:
        return bits
    return Bits(bits.value >> width << width | default, bits.last)


def read_user(bits: Bits) -> _Fields:
    homing = _HOMING[bits.number(84, 85)]
    on_ship = {"beacon_type": "EPIRB", "homing": homing, "beacon_number": bits.baudot(76, 81)}
    match bits.number(37, 39):
        case 0b010:
            ship = bits.baudot(40, 75).strip()
            is_mmsi = len(ship) == 6 and ship.isdigit()
            identity = {"mmsi": _mmsi(bits, int(ship))} if is_mmsi else {"call_sign": ship or None}
            return {"protocol": gettext_noop("Maritime user"), **on_ship, **identity}
        case 0b110:
            sign = (bits.baudot(40, 63) + bits.bcd(64, 75)).strip() or None
            return {"protocol": gettext_noop("Radio call sign user"), **on_ship, "call_sign": sign}
        case 0b001:
            return {
                "protocol": gettext_noop("Aviation user"),
                "beacon_type": "ELT",
                "aircraft_registration": bits.baudot(40, 81).strip() or None,
                "homing": homing,
            }
        case 0b011:
            return {"protocol": gettext_noop("Serial user"), "homing": homing, **_serial_user(bits)}
        case 0b111:
            return {"protocol": gettext_noop("Test user"), "is_test": True}
        case 0b100:
            return {"protocol": gettext_noop("National user")}
    return {"protocol": gettext_noop("Orbitography")}


def _serial_user(bits: Bits) -> _Fields:
    code = bits.number(40, 42)
    if code not in _SERIAL_USER_TYPES:
        raise Invalid(
            gettext_noop(
                "This ID names no known type of beacon. "
                "Check its fourth and fifth characters against the label."
            )
        )
    tac = bits.number(74, 83) if bits.number(43, 43) else None
    fields: _Fields = {"beacon_type": _SERIAL_USER_TYPES[code], "tac": tac}
    if code == 0b011:
        return fields | {"aircraft_address": bits.address(44)}
    if code == 0b001:
        return fields | _operator(bits.baudot(44, 61), bits.number(62, 73))
    return fields | {"serial": bits.number(44, 63)}


def read_location(bits: Bits) -> _Fields:
    code = bits.number(37, 40)
    if code in _STANDARD_TYPES:
        return {
            "protocol": gettext_noop("Standard location"),
            "beacon_type": _STANDARD_TYPES[code],
            **_standard_location(bits, code),
        }
    if code in _NATIONAL_TYPES:
        return {
            "protocol": gettext_noop("National location"),
            "beacon_type": _NATIONAL_TYPES[code],
            "is_test": code == 0b1111,
            "serial": bits.number(41, 58),
        }
    if code == _RETURN_LINK:
        return {"protocol": gettext_noop("Return link service"), **_return_link(bits)}
    if code == _DISTRESS_TRACKING:
        protocol = gettext_noop("Distress tracking")
        return {"protocol": protocol, "beacon_type": "ELT(DT)", **_distress_tracking(bits)}
    return {"protocol": gettext_noop("Reserved protocol")}


def _standard_location(bits: Bits, code: int) -> _Fields:
    match code:
        case 0b0010:
            mmsi = _mmsi(bits, bits.number(41, 60))
            return {"mmsi": mmsi, "beacon_number": str(bits.number(61, 64))}
        case 0b1100:
            return {"mmsi": _mmsi(bits, bits.number(41, 60))}
        case 0b0011:
            return {"aircraft_address": bits.address(41)}
        case 0b0101:
            return _operator(bits.short_baudot(41, 55), bits.number(56, 64))
        case 0b1110:
            return {"is_test": True}
    return {"tac": bits.number(41, 50), "serial": bits.number(51, 64)}


def _return_link(bits: Bits) -> _Fields:
    code = bits.number(41, 42)
    if bits.number(43, 46) == 0b1111:
        return {
            "beacon_type": ("EPIRB", "EPIRB", "PLB", None)[code],
            "is_test": code == 0b11,
            "mmsi": _mmsi(bits, bits.number(47, 66)),
        }
    beacon_type, first_tac = _RETURN_LINK_TYPES[code]
    return {
        "beacon_type": beacon_type,
        "is_test": code == 0b11,
        "tac": first_tac + bits.number(43, 52),
        "serial": bits.number(53, 66),
    }


def _distress_tracking(bits: Bits) -> _Fields:
    match bits.number(41, 42):
        case 0b00:
            return {"aircraft_address": bits.address(43)}
        case 0b01:
            return _operator(bits.short_baudot(43, 57), bits.number(58, 66))
        case 0b10:
            return {"tac": bits.number(43, 52), "serial": bits.number(53, 66)}
    return {}


def read_second_generation(bits: Bits) -> _Fields:
    tac = bits.number(15, 30)
    return {
        "protocol": gettext_noop("Second generation"),
        "beacon_type": _TYPES_BY_TAC.get(tac // 2000),
        "tac": tac,
        "serial": bits.number(31, 44),
        "is_test": bool(bits.number(45, 45)),
        # The 15-character form stops part of the way through the vessel's identity.
        **(_vessel_identity(bits) if bits.last == 92 else {}),
    }


def _vessel_identity(bits: Bits) -> _Fields:
    match bits.number(46, 48):
        case 0b001:
            mmsi = bits.number(49, 78)
            return {} if mmsi == _NO_MMSI else {"mmsi": _padded(mmsi, 9)}
        case 0b010:
            return {"call_sign": bits.baudot(49, 90).strip() or None}
        case 0b011:
            return {"aircraft_registration": bits.baudot(49, 90).strip() or None}
        case 0b100:
            operator = bits.short_baudot(73, 87) if bits.number(73, 87) else None
            return {"aircraft_address": bits.address(49), "aircraft_operator": operator}
        case 0b101:
            return _operator(bits.short_baudot(49, 63), bits.number(64, 75))
    return {}


def _operator(letters: str, serial: int) -> _Fields:
    return {"aircraft_operator": letters.strip() or None, "aircraft_serial": serial}


def _mmsi(bits: Bits, last_six: int) -> str:
    return _padded(bits.number(27, 36), 3) + _padded(last_six, 6)


def _padded(value: int, width: int) -> str:
    if value >= 10**width:
        raise Invalid(
            gettext_noop("The MMSI inside this ID is impossible. Check the ID against the label.")
        )
    return f"{value:0{width}}"
