from datetime import date

import pytest
import time_machine
from hypothesis import given
from hypothesis import strategies as st

from registry.tables import (
    AmbiguousValueError,
    DateColumn,
    DecimalColumn,
    TableError,
    survey_columns,
)


def parsed(column, *cells):
    survey_columns(enumerate([cell] for cell in cells), {0: column})
    return [column.parse(cell) for cell in cells]


@pytest.mark.parametrize(
    "text",
    [
        *["2019-08-13", "2019/8/13", "2019.08.13", "20190813", "13/08/2019", "8/13/2019"],
        *["13.08.19", "13-Aug-19", "13AUG2019", "August 13th, 2019", "Aug. 13, 2019"],
        *["13 août 2019", "mardi le 13 AOUT 2019", "Tuesday, 13 August 2019", "2019-Aug-13"],
        *["2019-08-13T23:30:00-04:00", "2019-08-13 10:00:00.123Z", "8/13/2019 1:05 PM"],
        *["13 août 2019 à 14 h 30", "Tue Aug 13 10:00:00 UTC 2019", "43690", " 43690.75 "],
    ],
)
def test_spellings_of_a_date(text):
    assert parsed(DateColumn(), text, " ") == [date(2019, 8, 13), None]


def test_french_abbreviations():
    days = parsed(DateColumn(), "1er juil. 2019", "1 juin 2019", "1 févr. 2019", "1 mars 2019")
    assert [day.month for day in days] == [7, 6, 2, 3]


@time_machine.travel("2026-06-01")
def test_two_digit_years_lie_in_the_past_or_next_year():
    days = parsed(DateColumn(), "1 Jan 27", "1 Jan 28", "1 Jan 96")
    assert [day.year for day in days] == [2027, 1928, 1996]


@pytest.mark.parametrize("text", ["2019", "31/02/2019", "May 2019", "1 jui 2019", "soon", "1/2"])
def test_what_is_no_date(text):
    with pytest.raises(TableError, match="is not a date"):
        parsed(DateColumn(), text)


def test_the_column_or_the_option_settles_the_order():
    assert parsed(DateColumn(), "03/04/2019", "13/04/2019")[0] == date(2019, 4, 3)
    assert parsed(DateColumn(), "03/04/19", "04/13/19")[0] == date(2019, 3, 4)
    assert parsed(DateColumn(), "03/04/05", "98/04/13")[0] == date(2003, 4, 5)
    assert parsed(DateColumn("mdy"), "03/04/2019", "2019-01-02")[0] == date(2019, 3, 4)
    assert parsed(DateColumn(), "04/04/2019") == [date(2019, 4, 4)]


@pytest.mark.parametrize("others", [[], ["2019-04-13"], ["13/04/2019", "04/13/2019"]])
def test_an_unsettled_order_is_not_guessed(others):
    with pytest.raises(AmbiguousValueError, match=r"“03/04/2019”.*--date-order"):
        parsed(DateColumn(), "03/04/2019", *others)


def test_a_date_against_the_stated_order():
    with pytest.raises(TableError, match="--date-order mdy"):
        parsed(DateColumn("mdy"), "13/04/2019")


@pytest.mark.parametrize(
    ("cells", "plain"),
    [
        (["19,68", "135", ""], ["19.68", "135", ""]),
        (["1,234.5", "1,234"], ["1234.5", "1234"]),
        (["1.234,5", "1.234", "1,234"], ["1234.5", "1234", "1.234"]),
        (["1\u202f234,5", "1 234", "1'234.5"], ["1234.5", "1234", "1234.5"]),
        (["1,234,567", "12,34,567", "2,000"], ["1234567", "1234567", "2000"]),
        (["0,123", "−63,570", ",5", "+7"], ["0.123", "-63.57", "0.5", "7"]),
        (["12.0", "100.00", "1.968E+01", "１９．６８"], ["12", "100", "19.68", "19.68"]),
    ],
)
def test_numbers(cells, plain):
    assert parsed(DecimalColumn(), *cells) == plain


@pytest.mark.parametrize("cells", [["1,234", "12"], ["1.234"], ["1,234", "1,5", "1.5"]])
def test_an_unsettled_mark_is_not_guessed(cells):
    with pytest.raises(AmbiguousValueError, match=r"as 1234 or as 1[.,]2340"):
        parsed(DecimalColumn(), *cells)


def test_a_point_can_be_preferred_until_the_column_says_otherwise():
    assert parsed(DecimalColumn(prefer_point=True), "1.234") == ["1.234"]
    assert parsed(DecimalColumn(prefer_point=True), "1.234", "1,5") == ["1234", "1.5"]


@pytest.mark.parametrize("text", ["12 t", "1,2,3", "-", ".", "1 23", "3.16E+08", "²"])
def test_what_is_no_number(text):
    with pytest.raises(TableError, match="is not a number"):
        parsed(DecimalColumn(), text)


@given(st.lists(st.text("0123459/.,-: maiT²٣", max_size=12), max_size=4))
def test_garbage_is_parsed_or_named(cells):
    for column in (DateColumn(), DecimalColumn()):
        try:
            parsed(column, *cells)
        except TableError as error:
            assert any(f"“{cell}”" in str(error) for cell in cells)
