import re

import pytest

from identities.formats import codes

pytestmark = pytest.mark.django_db


def rows(client, query=""):
    page = client.get("/en/codes/", {"q": query}).text
    return re.findall(r'<th scope="row">(.*?)</th><td>(.*?)</td>', page)


def test_every_table_is_there(client):
    listed = rows(client)
    assert {code for code, _meaning in listed} >= {*codes.INDIVIDUAL_CLASSES.labels, "X3", "CA01"}
    assert {("Under 8.5 m", "5"), ("9 m to under 9.5 m", "7"), ("11.5 m to 12 m", "15")} < {*listed}


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("slo", ["SLO"]),
        ("SLÓOP", ["SLO"]),
        ("cp", ["CP"]),
        ("epirb ais", ["E3", "E4"]),
        ("zzz", []),
    ],
)
def test_search(client, query, found):
    assert [code for code, _meaning in rows(client, query)] == found


def test_a_query_stays_text(client):
    assert "&lt;zz&gt;" in client.get("/en/codes/", {"q": "<zz>\0"}).text
