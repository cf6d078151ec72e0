import pytest

from identities.formats.beacon import decode_beacon, parse_hex_id
from identities.formats.decoding import decode
from identities.formats.errors import Invalid


def packed(*fields):
    """Hexadecimal from (value, width in bits) pairs."""
    bits = "".join(f"{value:0{width}b}" for value, width in fields)
    return f"{int(bits, 2):0{len(bits) // 4}X}"


def with_mmsi(last_six):
    return packed((0, 1), (316, 10), (0b0010, 4), (last_six, 20), (0, 4), (0xFFBFF, 21))


def second_generation(mmsi):
    head = (1, 1), (316, 10), (0b101, 3), (12001, 16), (77, 14), (0, 1)
    return packed(*head, (0b001, 3), (mmsi, 30), (10922, 14))


def test_a_short_mmsi_is_padded_after_the_country_code():
    beacon = decode_beacon(with_mmsi(77))
    assert (beacon.mmsi, beacon.beacon_type, beacon.country) == ("316000077", "EPIRB", "CA")


def test_an_id_is_read_as_a_label_prints_it():
    hex_id = with_mmsi(77)
    assert parse_hex_id(f"Hex ID: {hex_id[:5]} {hex_id[5:10]}-{hex_id[10:]}".lower()) == hex_id


def test_the_short_form_of_a_long_id_keeps_all_but_the_vessel():
    beacon = decode_beacon(second_generation(316777001))
    short = decode_beacon(beacon.short_id)
    assert (beacon.mmsi, short.mmsi) == ("316777001", None)
    assert (short.tac, short.serial, short.beacon_type) == (12001, 77, "EPIRB")


def test_the_placeholder_for_no_mmsi_is_not_one():
    assert decode_beacon(second_generation(111111)).mmsi is None


def test_a_distress_tracking_beacon_gives_its_aircraft():
    hex_id = packed((0, 1), (316, 10), (0b1001, 4), (0, 2), (0xC0FFEE, 24), (0x3FDFF, 19))
    beacon = decode_beacon(hex_id)
    assert (beacon.beacon_type, beacon.aircraft_address) == ("ELT(DT)", "C0FFEE")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (with_mmsi(77).replace("0", "O"), "letter O, which is probably a zero"),
        (with_mmsi(77).replace("2", "Z"), "letter Z, which is probably a 2"),
        (with_mmsi(77)[:-1], "has 14"),
        (with_mmsi(77)[:-1] + "E", f"probably reads {with_mmsi(77)}"),
        (with_mmsi(77) + "00000000", "first four characters"),
        (with_mmsi(1_000_000), "MMSI inside"),
        (second_generation(316777001)[:-1], "has 22"),
    ],
)
def test_the_likely_slip_is_named(typed, cause):
    with pytest.raises(Invalid, match=cause):
        parse_hex_id(typed)
    answer = decode(typed)
    assert not answer["valid"] and cause in answer["problem"]
