from decimal import Decimal

import pytest

from identities.formats import codes
from identities.formats.errors import Invalid

TABLES = [value for value in vars(codes).values() if isinstance(value, codes.CodeTable)]


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.title)
def test_every_code_is_found_by_code_and_by_label(table):
    assert table.parse_many(",".join(table.labels).lower()) == list(table.labels)
    for code, label in table.labels.items():
        assert table.parse(label) == table.parse(f"{label} ({code})") == code
        assert table.parse_many(f"{label}, {label}") == [code]


@pytest.mark.parametrize(
    ("table", "typed", "found"),
    [
        (codes.SERVICE_HOURS, "16", ["H16"]),
        (codes.TELEPHONY_BANDS, "vutv", ["V", "U", "T"]),
        (codes.TELEPHONY_BANDS, "MF/HF; VHF", ["T", "U", "V"]),
        (codes.INDIVIDUAL_CLASSES, "Pusher/Tug / goélette", ["TUG", "GOL"]),
        (codes.SERVICE_NATURES, "cp cr", ["CP", "CR"]),
        (codes.POSITION_FIXING, "8.0", ["8"]),
        (codes.SERVICES, " ", []),
    ],
)
def test_several_codes_keep_their_order(table, typed, found):
    assert table.parse_many(typed) == found


def test_an_unknown_code_is_named():
    with pytest.raises(Invalid, match=r"“Q”.*S, T, U, V"):
        codes.TELEPHONY_BANDS.parse_many("V, Q")
    with pytest.raises(Invalid, match="12"):
        codes.POSITION_FIXING.parse_many("12")


@pytest.mark.parametrize(
    ("length", "tonnage"),
    [("8.49", 5), ("8.5", 6), ("10", 10), ("11.49", 13), ("12", 15), ("12.01", None)],
)
def test_a_pleasure_crafts_tonnage_follows_its_length(length, tonnage):
    assert codes.pleasure_craft_tonnage(Decimal(length)) == tonnage
