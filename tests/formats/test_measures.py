from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from identities.formats.errors import Invalid
from identities.formats.position import (
    format_latitude,
    format_longitude,
    parse_latitude,
    parse_longitude,
)
from identities.formats.quantities import parse_count, parse_decimal, parse_length, round_half_up


@pytest.mark.parametrize(
    ("parse", "value", "spellings"),
    [
        (parse_decimal, "1234.5", ["1,234.5", "1.234,5", "1\u202f234,5", "1234,500", "1'234.5"]),
        (parse_decimal, "1234567", ["1,234,567", "1.234.567", "12,34,567"]),
        (parse_decimal, "0.125", ["0,125", ".125", "0.12500000000000003"]),
        (parse_decimal, "1.234", ["1.234"]),
        (
            parse_length,
            "9.30",
            ["30' 6\"", "30’6”", "30 pi 6 po", "30,5 pieds", "9,3 mètres", "9.295"],
        ),
        (parse_count, "1200", ["1,200", "1 200", "1200.0"]),
    ],
)
def test_amounts_are_read_in_any_notation(parse, value, spellings):
    assert {parse(typed) for typed in spellings} == {Decimal(value)}


@pytest.mark.parametrize(
    "typed",
    [
        "12 30 36 S",
        "S 12°30.6'",
        "12°30′36″ sud",
        "12d30m36s S",
        "12 deg 30 min 36 sec south",
        "12:30:36s",
        "12-30-36S",
        "123036S",
        "1230.6S",
        "-12 30 36",
        "\u221212,51",
        "-12.51° S",
    ],
)
def test_a_latitude_is_read_in_any_notation(typed):
    assert parse_latitude(typed) == -12.51


def test_the_sign_survives_zero_degrees():
    assert parse_longitude("-0 30") == parse_longitude("000 30 00 O") == -0.5


@pytest.mark.parametrize(
    ("parse", "typed", "cause"),
    [
        (parse_decimal, "1,234", "either 1234 or 1.234"),
        (parse_decimal, "12 5", "in digits"),
        (parse_decimal, "nan", "in digits"),
        (parse_decimal, "-1", "zero or more"),
        (parse_decimal, "9" * 40, "too large"),
        (parse_length, "30 ft 12 in", "fewer than 12"),
        (parse_length, "9 yards", "metres or feet"),
        (parse_count, "8.5", "whole number"),
        (parse_latitude, "90 00 01 N", "above 90"),
        (parse_latitude, "12 30 60 N", "seconds"),
        (parse_latitude, "12 30 W", "a latitude"),
        (parse_latitude, "12.5 30 N", "a latitude"),
        (parse_latitude, '12° 30" N', "a latitude"),
        (parse_latitude, "-12 N", "disagree"),
        (parse_latitude, "12d30m36s", "Add N"),
        (parse_longitude, "63 30 00", "Add W"),
    ],
)
def test_a_doubtful_measure_is_refused(parse, typed, cause):
    with pytest.raises(Invalid, match=cause):
        parse(typed)


def test_halves_round_up():
    assert [round_half_up(value) for value in (Decimal("0.5"), 2.5, Decimal("2.49"))] == [1, 3, 2]


def test_rounded_seconds_carry():
    assert format_latitude(44.99999) == "45 00 00 N"
    assert format_longitude(-7.0175) == "07 01 03 W"


@given(st.floats(-180, 180))
def test_a_written_position_reads_back(value):
    assert abs(parse_longitude(format_longitude(value)) - value) < 0.51 / 3600
    assert parse_longitude(str(value)) == round(value, 6)
