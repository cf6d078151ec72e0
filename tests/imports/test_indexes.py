"""A large import may set SQLite's indexes aside, and must leave them as it found them."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from identities.imports.bulk_writer import WRITTEN_MODELS, BulkWriter
from identities.models import Assignment, Vessel
from tests.imports.helpers import load, ship

pytestmark = pytest.mark.django_db

FIRST, SECOND = ([ship(f"3160000{tens}{at}") for at in (1, 2, 3)] for tens in (0, 1))


@pytest.fixture(autouse=True)
def _three_rows_are_many(monkeypatch):
    monkeypatch.setattr("identities.imports.bulk_writer.CHUNK", 2)


def indexes():
    with connection.cursor() as cursor:
        tables = (model._meta.db_table for model in WRITTEN_MODELS)
        return [connection.introspection.get_constraints(cursor, table) for table in tables]


def rebuilt_by(rows):
    with CaptureQueriesContext(connection) as queries:
        load(rows)
    return [query["sql"] for query in queries if query["sql"].startswith("CREATE")]


def test_they_are_rebuilt_on_sqlite_for_an_import_that_is_larger_than_the_register():
    before, rebuilt = indexes(), rebuilt_by(FIRST)
    assert bool(rebuilt) == (connection.vendor == "sqlite")
    assert not [each for each in rebuilt if "UNIQUE" in each]
    assert indexes() == before
    assert not rebuilt_by(SECOND)
    assert Vessel.objects.filter(name=FIRST[0]["name"]).count() == 6


def test_an_import_that_fails_half_way_takes_none_away(monkeypatch):
    before = indexes()
    monkeypatch.setattr(BulkWriter, "_write_earlier_numbers", lambda self: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        load(FIRST)
    assert indexes() == before
    assert not Assignment.objects.exists()


def test_a_program_may_import_while_it_reads_another_query():
    before = indexes()
    with connection.cursor() as reading:
        reading.execute("SELECT name FROM django_migrations")
        reading.fetchone()
        load(FIRST)
    assert indexes() == before
    assert Assignment.objects.count() == 3
