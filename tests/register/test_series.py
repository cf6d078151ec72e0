import pytest

from identities.formats.series import Block, Series, derived_group_number, has_enough_zeros

EXPECTED = {
    Series.SHIP_TYPE_0: ("316000001", "316999999", 900_000),
    Series.SHIP_TYPE_1: ("316000010", "316999990", 99_000),
    Series.SHIP_TYPE_3: ("316001000", "316999000", 999),
    Series.CRAFT: ("983160001", "983169999", 9_999),
    Series.SHIP_GROUP: ("031600001", "031699999", 99_999),
    Series.COAST: ("003160001", "003169999", 9_999),
    Series.AIRCRAFT: ("111316001", "111316999", 999),
    Series.ATON_PHYSICAL: ("993161000", "993161999", 1_000),
    Series.ATON_VIRTUAL: ("993166000", "993166999", 1_000),
    Series.HANDHELD: ("831600001", "831699999", 99_999),
}


@pytest.mark.parametrize("series", Series)
def test_each_series_has_its_ends_and_size(series):
    block = Block(series, "316")
    numbers = list(block.numbers())
    assert (numbers[0], numbers[-1], len(numbers)) == EXPECTED[series]
    assert len(block) == len(numbers)


@pytest.mark.parametrize(
    ("number", "holders"),
    [
        ("316000000", []),
        ("316000101", [Series.SHIP_TYPE_0]),
        ("316000100", [Series.SHIP_TYPE_1]),
        ("316100000", [Series.SHIP_TYPE_3]),
        ("003160000", []),
        ("993165000", []),
        ("317000001", []),
    ],
)
def test_a_number_is_in_one_series_at_most(number, holders):
    assert [series for series in Series if number in Block(series, "316")] == holders


def test_more_zeros_than_needed_are_enough():
    assert has_enough_zeros("316001000", "c")
    assert not has_enough_zeros("316001010", "b_or_m")


def test_a_group_number_moves_the_ships_zero_to_the_front():
    assert derived_group_number("366123450") == "036612345"
    assert derived_group_number("366123451") is None
