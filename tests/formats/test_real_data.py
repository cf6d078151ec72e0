"""The parsers against public registers, reference tables and published test vectors."""

import csv
from collections import Counter
from decimal import Decimal
from functools import partial

import pytest

from identities.formats import calling, codes, position, quantities, text, vessel
from identities.formats.beacon import decode_beacon
from identities.formats.callsign import parse_ship_call_sign
from identities.formats.decoding import decode
from identities.formats.errors import Invalid
from identities.formats.mids import country_of
from identities.formats.mmsi import decode_identity, number_from_file, parse_number
from identities.formats.phones import parse_phone

CANADA = ("CFA-CKZ", "CYA-CZZ", "VAA-VGZ", "VOA-VOZ", "VXA-VYZ", "XJA-XOZ")
READERS = {
    "number": parse_number,
    "number in a file": partial(number_from_file, mids=("316",)),
    "call sign": partial(parse_ship_call_sign, series=CANADA),
    "IMO number": lambda typed: vessel.parse_imo(typed) or "no IMO number",
    "official number": vessel.parse_official_number,
    "name in a file": text.strip_ais_filler,
    "name in List V": lambda typed: text.to_ascii(typed).upper(),
    "length": lambda typed: quantities.parse_length(typed).normalize(),
    "tonnage in a file": quantities.parse_decimal,
    "telephone": lambda typed: parse_phone(typed, "CA").replace(" ext.", ", extension"),
    "latitude": position.parse_latitude,
    "longitude": position.parse_longitude,
}


@pytest.fixture
def rows(shared):
    def read(name):
        with (shared / name).open(encoding="utf-8-sig", newline="") as file:
            found = list(csv.DictReader(file))
        assert found
        return found

    return read


def test_values_as_people_type_them(rows):
    for row in rows("typed-values.csv"):
        if row["field"] in ("decode", "postal code"):
            continue
        read, right = READERS[row["field"]], row["right result"]
        if "error" in right:
            with pytest.raises(Invalid):
                read(row["typed"])
        else:
            assert f"{right},".startswith(f"{read(row['typed'])},"), row


def test_values_as_people_decode_them(rows):
    for row in rows("typed-values.csv"):
        if row["field"] != "decode":
            continue
        answer, right = decode(row["typed"]), row["right result"]
        words = right.replace(",", "").replace(":", "").split()
        assert words[0] == (answer["kind"] or "invalid"), row
        assert ("reserved" in words) == bool(answer.get("reserved")), row
        assert "no country" not in right or answer["country"] is None, row
        facts = {word for word in words if word.isdigit() or word.isupper()} - {"MID", "TAC", "VHF"}
        given = {*map(str, answer.values()), *(answer["problem"] or "").replace(",", "").split()}
        assert facts <= given, row


def plain(value):
    return "" if value is None else str(value)


def test_first_generation_beacons(rows):
    same = ("call_sign", "beacon_number", "serial", "aircraft_registration", "aircraft_address")
    refused = []
    for row in rows("data/beacon-15hex-amsa.csv"):
        try:
            beacon = decode_beacon(row["hex_id"])
        except Invalid:
            refused.append(row["beacon_type"])
            continue
        assert decode_beacon(row["source_input"]) == beacon
        assert int(beacon.mid) == int(row["country_code"])
        assert plain(beacon.mmsi)[3:] == row["mmsi_last6"]
        assert ("121.5" in plain(beacon.homing)) == ("121.5" in row["homing"])
        if row["protocol"] == "Spare":  # since given to the second generation
            assert beacon.protocol == "Second generation"
            continue
        assert beacon.is_test == ("Test" in (row["protocol"], row["beacon_type"]))
        assert plain(beacon.tac) == row["tac"].lstrip("T"), row
        for name in (*same, "aircraft_operator", "aircraft_serial"):
            assert plain(getattr(beacon, name)) == row[name], (name, row)
        named = f"{row['protocol']} {row['beacon_type']}"
        for kind, signs in {
            "EPIRB": ("EPIRB", "Maritime", "Call Sign"),
            "PLB": ("PLB", "Personal"),
            "ELT": ("ELT", "Aircraft", "Aviation"),
            "SSAS": ("Security",),
        }.items():
            assert (beacon.beacon_type == kind) == any(sign in named for sign in signs), row
    assert refused == ["Spare"]


def test_second_generation_beacons(rows):
    for row in rows("data/beacon-23hex-amsa.csv"):
        beacon = decode_beacon(row["hex_id"])
        family = row.pop("tac_description")
        assert family not in ("PLB", "EPIRB") or beacon.beacon_type == family
        extra = {"country_code": beacon.mid, "test": int(beacon.is_test)}
        for name, right in row.items():
            if right:
                assert plain(extra[name] if name in extra else getattr(beacon, name)) == right


def test_every_mid_and_no_other_has_its_country(rows):
    known = {str(mid): iso for mid in range(1000) if (iso := country_of(str(mid)))}
    assert known == {row["mid"]: row["iso2"] for row in rows("data/mid.csv")}


def test_a_foreign_call_sign_names_its_country(rows):
    for row in rows("data/call-sign-series.csv"):
        if not row["iso2"] or row["first"] == "PJA":  # PJ is shared by several territories
            continue
        for start in (row["first"], row["last"]):
            with pytest.raises(Invalid) as caught:
                parse_ship_call_sign(start + "A", ())
            assert caught.value.params.get("country") == row["iso2"], row


def test_every_number_heard_is_a_canadian_ship(rows):
    for row in rows("data/canada-mmsi-heard.csv"):
        found = decode_identity(row["mmsi"])
        assert (found.kind, found.country) == ("ship", "CA")
        assert bool(found.reserved) == (row["mmsi"] == "316000000")


def test_other_stations_have_their_kind(rows):
    kinds = {"AtoN": "aton", "SAR aircraft": "aircraft"}
    for row in rows("data/canada-other-identities.csv"):
        assert decode_identity(row["mmsi"]).kind == kinds.get(row["kind"], "coast")


def test_the_canadian_register_is_understood(rows):
    tables = {
        "general_classification": codes.GENERAL_CLASSES,
        "individual_classification_1": codes.INDIVIDUAL_CLASSES,
        "individual_classification_2": codes.INDIVIDUAL_CLASSES,
        "nature_of_service_1": codes.SERVICE_NATURES,
        "nature_of_service_2": codes.SERVICE_NATURES,
        "service_hours": codes.SERVICE_HOURS,
        "telegraphy_bands": codes.TELEGRAPHY_BANDS,
        "telephony_bands": codes.TELEPHONY_BANDS,
    }
    with_inmarsat_c = Counter()
    for row in rows("data/canada-ised-register.csv"):
        for column, table in tables.items():
            names = [name for name in row[column].split(";") if name]
            assert len(table.parse_many(row[column])) == len(names)
        if sign := row["call_sign"]:
            assert parse_ship_call_sign(sign, CANADA) == sign
        if number := row["vessel_identification_number"]:
            assert vessel.parse_official_number(number)[-6:] == number[-6:]
        if calling.inmarsat_named_in(row["radio_installation_and_length"]) == "c":
            with_inmarsat_c[row["mmsi"].endswith("0")] += 1
    assert with_inmarsat_c[True] >= 73 > 4 * with_inmarsat_c[False]


def test_austrias_tonnages_are_read_or_called_ambiguous(rows):
    for row in rows("data/austria-list-v-2015.csv"):
        tonnage = row["Gross tonnage"]
        if len(tonnage.partition(",")[2]) == 3:
            with pytest.raises(Invalid, match="two ways"):
                quantities.parse_decimal(tonnage)
        elif tonnage:
            assert quantities.parse_decimal(tonnage) == Decimal(tonnage.replace(",", "."))
