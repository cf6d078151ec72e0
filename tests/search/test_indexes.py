import pytest
from django.core.management import call_command
from django.db import connection

from identities import register
from identities.models import Assignment, Holder, SearchField, SearchKey, Station
from identities.register import Cause
from tests.search.asking import found, records
from tests.support.records import make_ship


def crowd(name, **station):
    """More namesakes than any limit on candidates."""
    stations = Station.objects.bulk_create(
        Station(**{"kind": "ship", "particulars": {"name": name}} | station) for _copy in range(250)
    )
    holders = Holder.objects.bulk_create(Holder(station=each) for each in stations)
    Assignment.objects.bulk_create(
        Assignment(number=f"3165{n:05}", station=holder.station, holder=holder)
        for n, holder in enumerate(holders)
    )
    SearchKey.objects.bulk_create(
        SearchKey(station=each, field=SearchField.NAME, key=name) for each in stations
    )


@pytest.mark.parametrize(
    "private", [{"disclosed": False}, {"kind": "handheld"}, {"flags": {"name": "invalid"}}]
)
def test_private_namesakes_do_not_crowd_out_a_public_one(db, private):
    crowd("PAPERPETREL", **private)
    ship = make_ship(chosen="316599991")
    for typed in ("paper petrel", "paper", "petrel", "paper petrol"):
        assert records(typed) == [ship]


def test_loose_matches_do_not_crowd_out_the_exact_one(db):
    crowd("STORMPETREL")
    ship = make_ship(name="Petrel")
    assert found("petrel")[0] == (ship, "name")


def test_part_of_a_name_follows_a_change(db):
    ship = make_ship()
    register.amend(ship, {"name": "Tin Tern"}, Cause())
    assert (records("petrel"), records("ntern")) == ([], [ship])


def test_migrate_puts_a_lost_index_back(transactional_db):
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP INDEX search_trigrams_name")
        else:
            cursor.execute("DROP TRIGGER search_trigrams_name_add")
            cursor.execute("DROP TRIGGER search_trigrams_name_remove")
    before = make_ship()
    call_command("migrate", verbosity=0)
    after = make_ship()
    assert records("petrel") == [before, after]
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            indexes = connection.introspection.get_constraints(cursor, "identities_searchkey")
        assert indexes["search_trigrams_name"]["type"] == "gin"
