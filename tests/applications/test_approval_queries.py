"""An approval holds the register's lock, so each of its queries delays every other change."""

from django.db import connection

from tests.support.paperwork import file
from tests.support.people import api


def test_an_approval_takes_a_fixed_number_of_queries(owner, officer, django_assert_num_queries):
    routes = api(officer)
    first, *others = (file(owner, name=f"Paper Boat {index}") for index in range(4))
    routes.post(f"/api/v1/applications/{first.reference}/approve")
    # PostgreSQL has one more, for the register's lock.
    count = 30 if connection.vendor == "postgresql" else 29
    for application in others:
        with django_assert_num_queries(count):
            answer = routes.post(f"/api/v1/applications/{application.reference}/approve")
        assert answer.json()["status"] == "approved"
