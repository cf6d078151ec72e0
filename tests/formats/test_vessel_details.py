import pickle

import pytest

from identities.formats import calling, equipment
from identities.formats.callsign import parse_coast_call_sign, parse_ship_call_sign
from identities.formats.errors import Invalid
from identities.formats.mmsi import Kind
from identities.formats.vessel import parse_imo, parse_official_number

SERIES = ("CFA-CKZ", "CYA-CZZ", "XJA-XOZ")


def ship(text):
    return parse_ship_call_sign(text, SERIES)


def coast(text):
    return parse_coast_call_sign(text, SERIES)


@pytest.mark.parametrize(
    ("parse", "typed", "value"),
    [
        (ship, "cgzz", "CGZZ"),
        (ship, "CGZZ-2", "CGZZ2"),
        (ship, "CF 2000", "CF2000"),
        (ship, "ckz 9999", "CKZ9999"),
        (coast, "xja 234", "XJA234"),
        (coast, "CFZ", "CFZ"),
        (parse_imo, "imo: 1234567", "1234567"),
        (parse_imo, "1234567.0", "1234567"),
        (parse_official_number, "ON123456", "123456"),
        (parse_official_number, "on 1234567", "ON1234567"),
        (parse_official_number, "32e 12345", "32E12345"),
        (parse_official_number, "123456.0", "123456"),
        (calling.parse_selective_call, "s 12345", "S12345"),
        (calling.parse_inmarsat_number, "431-677-710", "431677710"),
        (calling.parse_inmarsat_number, "431 677 710 - 12", "431677710-12"),
        (calling.parse_aaic, "zz 01", "ZZ01"),
        (calling.parse_telex, "12 345", "12345"),
        (calling.parse_beacon_summary, "be01, g2", "BE1G2"),
        (equipment.parse_certification, "IC: 1234a - vhf100", "1234A-VHF100"),
        (equipment.beacon_type_of, "pl1", "plb"),
        (equipment.beacon_type_of, "AF", "elt"),
        (equipment.device_type_of, "e3", Kind.EPIRB_AIS),
        (equipment.device_type_of, "X2", Kind.MOB),
        (equipment.device_type_of, "X", None),
    ],
)
def test_typed_values_become_canonical(parse, typed, value):
    assert parse(typed) == value


@pytest.mark.parametrize(
    ("parse", "typed", "cause"),
    [
        (ship, "CF1234", "0 or a 1"),
        (ship, "CGZZ0", "0 or a 1"),
        (ship, "VE1ZZZ", "amateur"),
        (ship, "C62345", "four letters"),
        (ship, "QQQQ", "No country"),
        (ship, "3DNA", "Fiji"),
        (ship, "3DMA", "Eswatini"),
        (coast, "XJA2345", "up to three digits"),
        (parse_imo, "1234568", "check digit"),
        (parse_official_number, "none", "at least one digit"),
        (calling.parse_selective_call, "12345", "S or T"),
        (calling.parse_inmarsat_number, "431677710-05", "end above its start"),
        (calling.parse_inmarsat_number, "431677710/1234", "nine digits"),
        (calling.parse_beacon_summary, "F1", "type letters"),
        (equipment.parse_certification, "1234A", "hyphen"),
        (equipment.beacon_type_of, "E9", "E1, E2"),
    ],
)
def test_a_refusal_names_its_cause(parse, typed, cause):
    with pytest.raises(Invalid, match=cause):
        parse(typed)


def test_an_error_names_the_country_in_the_readers_language_even_after_pickling():
    with pytest.raises(Invalid, match="Germany") as caught:
        ship("DAZZ")
    assert "Allemagne" in pickle.loads(pickle.dumps(caught.value)).describe(language="fr-ca")


def test_inmarsat_ranges_and_pairs_expand():
    assert calling.expand_inmarsat("431677709-11") == ["431677709", "431677710", "431677711"]
    assert calling.expand_inmarsat("431677709/811") == ["431677709", "431677811"]
    assert calling.expand_inmarsat("unknown") == []


@pytest.mark.parametrize(
    ("radios", "system"),
    [
        ("vhf, Inmarsat-C", "c"),
        ("2SATC, MF/HF", "c"),
        ("Inmarsat mini-C", "c"),
        ("Inmarsat C, M/V tender", "c"),
        ("Inmarsat C and B", "b_or_m"),
        ("SAT-A-B radar", "b_or_m"),
        ("std c, mini m", "b_or_m"),
        ("Inmarsat, cell", "unspecified"),
        ("MSAT, CB, sat phone, LORAN-C", None),
        ("COSPAS-SARSAT beacon, AIS class B", None),
    ],
)
def test_inmarsat_is_found_in_a_list_of_equipment(radios, system):
    assert calling.inmarsat_named_in(radios) == system
