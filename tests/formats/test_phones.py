import pytest

from identities.formats.errors import Invalid
from identities.formats.phones import display_phone, parse_phone, tel_uri, without_extension


@pytest.mark.parametrize(
    ("typed", "region", "phone"),
    [
        ("1 (902) 555\u20130101", "CA", "+19025550101"),
        ("9025550101.0", "CA", "+19025550101"),
        ("902-555-0101 (cell)", "CA", "+19025550101"),
        ("Tél. : 902 555-0101, poste 7", "CA", "+19025550101 ext. 7"),
        ("tel:+19025550101;ext=7", "IN", "+19025550101 ext. 7"),
        ("011 44 20 7946 0001", "CA", "+442079460001"),
        ("0044 20 7946 0001", "CA", "+442079460001"),
        ("+44 (0)20 7946 0001", "CA", "+442079460001"),
        ("90000 00001", "IN", "+919000000001"),
        ("870 770 000 001", "CA", "+870770000001"),
        ("+8816 0000 0001", "CA", "+881600000001"),
    ],
)
def test_a_number_is_kept_in_international_form(typed, region, phone):
    assert parse_phone(typed, region) == phone
    assert parse_phone(phone, region) == phone


@pytest.mark.parametrize(
    "typed",
    ["555-0101", "902-555-010", "902-555-BOAT", "000 000 0000", "9025550101 / 9025550102", ""],
)
def test_a_number_that_cannot_be_dialled_is_refused(typed):
    with pytest.raises(Invalid, match="area code"):
        parse_phone(typed, "CA")


def test_a_number_is_shown_and_dialled_with_its_extension():
    phone = "+19025550101 ext. 7"
    assert display_phone(phone, "CA") == "(902) 555-0101 ext. 7"
    assert display_phone(phone, "IN") == "+1 902-555-0101 ext. 7"
    assert tel_uri(phone) == "tel:+19025550101;ext=7"
    assert without_extension(phone) == "+19025550101"


def test_a_doubtful_imported_number_is_shown_as_typed():
    assert display_phone("ask at the wharf", "CA") == "ask at the wharf"
