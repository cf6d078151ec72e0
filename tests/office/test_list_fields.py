"""The fields that several lists share: their limits and their errors."""

import pytest

from applications.forms.ais_findings import FindingsFilter
from identities.imports.forms import CleanUpFilter
from lookup.register_filters import RegisterFilter
from tests.support.people import signed_in


@pytest.mark.parametrize(
    ("form", "longest"),
    [
        (RegisterFilter, "316 000 001"),
        (CleanUpFilter, "316 000 001"),
        (FindingsFilter, "1 073 741 823"),
    ],
)
def test_the_start_of_a_number_is_no_longer_than_a_number(db, form, longest):
    assert "number" not in form({"number": longest}).errors
    assert "number" in form({"number": f"{longest}0"}).errors


def test_a_filters_error_is_a_plain_sentence(officer):
    page = signed_in(officer).get("/en/register/", {"number": "abc"}).text
    assert '<p class="field-error" id="id_number_error">Enter up to nine digits.</p>' in page
