"""SQLite has no statistics for applications, so a query must find its index without them."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support.people import signed_in

pytestmark = pytest.mark.skipif(connection.vendor != "sqlite", reason="It reads SQLite's plans")


@pytest.mark.parametrize("page", ["find", "desk"])
@pytest.mark.parametrize("text", ["Petrel", "ada@example.org", "5550123", "316000017"])
def test_no_search_reads_every_application_that_waits(officer, page, text):
    with CaptureQueriesContext(connection) as queries:
        signed_in(officer).get(f"/en/{page}/", {"q": text})
    asked = [query["sql"] for query in queries if "applications_application" in query["sql"]]
    steps = [
        step
        for sql in asked
        for *_ids, step in connection.connection.execute(f"EXPLAIN QUERY PLAN {sql}")
    ]
    assert steps
    assert not [step for step in steps if step.endswith("(status=?)") or step == "SCAN a"]
