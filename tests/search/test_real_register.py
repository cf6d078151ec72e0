"""Search on Canada's register as it was published, imported once."""

import csv
import io
import random
import re
from string import ascii_lowercase

import pytest
from anyascii import anyascii
from django.core.management import call_command
from django.db import transaction

from tests.search.asking import records

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def ships(shared, django_db_setup, django_db_blocker):
    path = shared / "data/canada-ised-register.csv"
    with path.open(encoding="utf-8") as file:
        rows = {row["mmsi"]: row for row in csv.DictReader(file)}
    assert len(rows) == 792
    with django_db_blocker.unblock(), transaction.atomic():
        call_command("import_register", str(path), stdout=io.StringIO(), stderr=io.StringIO())
        yield rows
        transaction.set_rollback(True)


def best(text, count, everything):
    return [record.number for record in records(text, everything=everything)[:count]]


def plain(name):
    return re.sub(r"[^a-z0-9 ]", "", anyascii(name).lower())


def with_typo(name, chance):
    at, letter = chance.randrange(len(name)), chance.choice(ascii_lowercase)
    before, after = name[:at], name[at + 1 :]
    typos = {
        before + letter + after,
        before + letter + name[at:],
        before + after,
        before + after[:1] + name[at] + after[1:],
    }
    return chance.choice(sorted(typos - {name}))


@pytest.mark.parametrize("everything", [False, True], ids=["public", "rescuer"])
class TestEachShip:
    def test_is_first_for_its_number(self, ships, everything):
        assert [number for number in ships if best(number, 1, everything) != [number]] == []

    def test_is_first_for_its_call_sign(self, ships, everything):
        signs = {number: row["call_sign"] for number, row in ships.items() if row["call_sign"]}
        missed = {sign for number, sign in signs.items() if best(sign, 1, everything) != [number]}
        assert missed == set()

    def test_is_in_the_top_ten_for_its_name(self, ships, everything):
        names = {number: plain(row["vessel_name"]) for number, row in ships.items()}
        assert [n for number, n in names.items() if number not in best(n, 10, everything)] == []

    def test_is_nearly_always_in_the_top_ten_despite_a_typo(self, ships, everything):
        chance = random.Random(585)
        typos = {n: with_typo(plain(row["vessel_name"]), chance) for n, row in ships.items()}
        missed = [
            typo for number, typo in typos.items() if number not in best(typo, 10, everything)
        ]
        assert len(missed) <= 0.03 * len(ships), missed
