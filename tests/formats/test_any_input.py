"""Whatever is typed, a parser gives a value that reads back as itself, or a worded refusal."""

import json
from functools import partial

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from identities.formats import calling, codes, phones, position, quantities, text, vessel
from identities.formats.beacon import parse_hex_id
from identities.formats.callsign import parse_coast_call_sign, parse_ship_call_sign
from identities.formats.decoding import decode
from identities.formats.equipment import parse_certification
from identities.formats.errors import Invalid
from identities.formats.mmsi import number_from_file, parse_number

# Each parser, with the shape of text that gets past its first check.
PARSERS = [
    (text.clean_line, r"[e \u0301\u200b\n\u2000]*"),
    (text.clean_prose, r"[e \u0301\u200b\r\n\x85]*"),
    (parse_number, r"([0-9][ .-]?){9}"),
    (partial(number_from_file, mids=("316",)), r"3\.?16[0-9]{4,7}(\.0|E\+0[6-9])?"),
    (partial(parse_ship_call_sign, series=("CFA-CKZ",)), r"c[a-k] ?[a-z]{0,2}[0-9]{0,4}"),
    (partial(parse_coast_call_sign, series=("CFA-CKZ",)), r"c[a-k] ?[a-z][0-9]{0,4}"),
    (vessel.parse_imo, r"(IMO )?[0-9]{7}"),
    (vessel.parse_official_number, r"(O\.?N\.?|#|N°|OFFICIAL NO| ){0,3}[0-9]{1,8}"),
    (quantities.parse_decimal, r"[09][019., ]{0,20}"),
    (quantities.parse_length, r"[09][019., ]{0,12}(m|ft|' [0-9])?"),
    (quantities.parse_count, r"[09][019., ]{0,12}"),
    (position.parse_latitude, r"-?[0-9]{1,2}([ .,°][0-9]{1,7}){0,3}[NS]?"),
    (position.parse_longitude, r"-?[0-9]{1,3}([ .,°][0-9]{1,7}){0,3}[EWO]?"),
    (partial(phones.parse_phone, region="CA"), r"(\+|00|011)?[0-9]{9,13}( x[0-9])?"),
    (partial(phones.parse_phone, region="IN"), r"(\+|0|00)?[0-9]{9,13}"),
    (parse_hex_id, r"[0-9A-F]{15}|[0-9A-F]{10}FFBFF|A79[45][0-9A-F]{19}"),
    (parse_certification, r"(IC:)?[0-9A]{1,5} ?-[A-Z0-9-]{1,9}"),
    (calling.parse_selective_call, r"[st] ?[0-9]{5}"),
    (calling.parse_inmarsat_number, r"[0-9]{9}([-/][0-9]{1,4})?"),
    (calling.parse_aaic, r"[a-z]{2}-?[0-9]{2}"),
    (calling.parse_telex, r"[0-9 .]{1,7}"),
    (calling.parse_beacon_summary, r"([BEG]{1,2}[012]{0,3}){1,3}"),
    (codes.SERVICE_HOURS.parse, r"h? ?(8|16|24)"),
]
ANY_TEXT = st.text(st.characters(exclude_categories=()))
AWKWARD = [
    "",
    "\x00",
    "\ud800",
    "²",
    "٣" * 9,
    "9" * 5000,
    "nan",
    "inf",
    "1e999",
    "%s",
    "%(x)s",
    ".",
]


def check(parse, typed):
    try:
        value = parse(typed)
    except Invalid as problem:
        assert problem.describe(language="fr").endswith(".")
    else:
        assert parse(str(value)) == value


@pytest.mark.parametrize(("parse", "shape"), PARSERS, ids=[shape for _, shape in PARSERS])
@given(data=st.data())
def test_a_value_near_the_right_shape(parse, shape, data):
    check(parse, data.draw(st.from_regex(shape, fullmatch=True)))


@given(ANY_TEXT | st.sampled_from(AWKWARD))
def test_any_text(typed):
    for parse, _ in PARSERS:
        check(parse, typed)


@given(ANY_TEXT | st.sampled_from(AWKWARD) | st.from_regex(r"[0-9A-F]{9,36}", fullmatch=True))
@example("+" + "1" * 300)
def test_what_explains_or_shows_a_value_never_raises(typed):
    answer = json.loads(json.dumps(decode(typed)))
    assert answer["valid"] == (answer["problem"] is None) == (answer["kind"] is not None)
    assert bool(phones.display_phone(typed, "CA")) == bool(typed)
    assert phones.tel_uri(typed).isascii()
