"""What must hold for any text that is given to a parser of single values."""

import json
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from identities.formats import calling, codes, names, phones, position, quantities, text, vessel
from identities.formats.beacon import decode_beacon, parse_hex_id
from identities.formats.callsign import parse_coast_call_sign, parse_ship_call_sign
from identities.formats.decoding import decode
from identities.formats.equipment import parse_certification
from identities.formats.errors import Invalid
from identities.formats.mmsi import decode_identity, grouped, number_from_file, parse_number
from identities.formats.spelling import spelt
from identities.search.query import read_query
from registry.errors import InvalidAnswers

_HALF_A_SECOND_OF_ARC = 0.5 / 3600 + 1e-6
_OTHER_PARSERS: list[Callable[[str], Any]] = [
    partial(parse_ship_call_sign, series=("CFA-CKZ",)),
    partial(parse_coast_call_sign, series=("CFA-CKZ",)),
    partial(phones.parse_phone, region="CA"),
    partial(phones.parse_phone, region="IN"),
    vessel.parse_imo,
    vessel.parse_official_number,
    quantities.parse_decimal,
    quantities.parse_length,
    quantities.parse_count,
    parse_certification,
    calling.parse_selective_call,
    calling.parse_inmarsat_number,
    calling.parse_aaic,
    calling.parse_telex,
    calling.parse_beacon_summary,
    codes.SERVICE_HOURS.parse,
]


def settled(parse: Callable[[str], Any], typed: str) -> Any:
    """A value that reads back as itself, or None after a refusal that can be worded."""
    try:
        value = parse(typed)
    except Invalid as problem:
        assert problem.describe().encode().endswith(b".")
        return None
    assert parse(str(value)) == value
    return value


def numbers(typed: str) -> None:
    identity = decode_identity(typed)
    assert identity.valid == (identity.problem is None)
    if identity.valid:
        assert "".join(digits for digits, _meaning in identity.parts)[:9] == identity.number
    for parse in (parse_number, partial(number_from_file, mids=("316",))):
        if number := settled(parse, typed):
            assert len(number) == 9 and number.isascii() and number.isdigit()
            assert parse_number(grouped(number)) == number
    # A form and the decoder must never take one text for two numbers.
    assert not identity.valid or settled(parse_number, typed) in (None, identity.number)
    _explained(typed)


def beacons(typed: str) -> None:
    hex_id = settled(parse_hex_id, typed)
    try:
        beacon = decode_beacon(typed)
    except Invalid:
        assert hex_id is None
    else:
        assert hex_id in (None, beacon.hex_id)
        assert decode_beacon(beacon.hex_id) == beacon
        assert decode_beacon(beacon.short_id).mid == beacon.mid
        assert beacon.mmsi is None or parse_number(beacon.mmsi) == beacon.mmsi
    _explained(typed)


def positions(typed: str) -> None:
    for parse, show, limit in (
        (position.parse_latitude, position.format_latitude, 90),
        (position.parse_longitude, position.format_longitude, 180),
    ):
        if (degrees := settled(parse, typed)) is not None:
            assert abs(degrees) <= limit
            assert abs(parse(show(degrees)) - degrees) <= _HALF_A_SECOND_OF_ARC


def details(typed: str) -> None:
    for parse in _OTHER_PARSERS:
        settled(parse, typed)
    if inmarsat := settled(calling.parse_inmarsat_number, typed):
        assert all(len(parse_number(each)) == 9 for each in calling.expand_inmarsat(inmarsat))
    assert phones.tel_uri(typed).isascii()
    assert bool(phones.display_phone(typed, "CA")) == bool(typed)


def free_text(typed: str) -> None:
    for clean in (text.clean_line, text.clean_prose):
        if cleaned := settled(clean, typed):
            cleaned.encode()
    assert text.to_ascii(typed).isascii()
    settled(text.fold, typed)
    assert not re.search(r"\d{7} *$|\w@\w", text.without_contact_details(typed))
    assert names.name_key(typed).isascii() and names.person_key(typed).isascii()
    spelt(typed)
    with suppress(InvalidAnswers):
        read_query(typed)


def _explained(typed: str) -> None:
    answer = json.loads(json.dumps(decode(typed)))
    assert answer["valid"] == (answer["problem"] is None) == (answer["kind"] is not None)
