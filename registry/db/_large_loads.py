"""How each database is set while it loads a great many rows. Use these inside the transaction."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import OperationalError, connection, models

from registry.db.sql import execute, fetch, marks

_SQLITE_CACHE_KB = 64_000


@contextmanager
def indexing_afterwards(*loaded: type[models.Model]) -> Iterator[None]:
    """Surrounds a load of more rows than the tables have, each after the rows that it points to.

    SQLite builds an index from sorted rows several times as fast as it adds them one by one.
    Its readers keep the indexes meanwhile, whereas PostgreSQL's would have to wait.
    """
    tables = [model._meta.db_table for model in loaded]
    plain = f"sql LIKE 'CREATE INDEX%%' AND tbl_name IN ({marks(tables)})"
    found = f"SELECT name, sql FROM sqlite_master WHERE {plain} ORDER BY rowid"
    indexes = fetch(found, tables) if connection.vendor == "sqlite" else []
    dropped = [definition for name, definition in indexes if _drop_index(name)]
    yield
    with connection.cursor() as cursor:
        for definition in dropped:
            cursor.execute(definition)


def _drop_index(name: str) -> bool:
    """SQLite refuses while the caller is part-way through the rows of a query."""
    try:
        execute(f"DROP INDEX {connection.ops.quote_name(name)}")
    except OperationalError as error:
        if getattr(error.__cause__, "sqlite_errorname", "") != "SQLITE_LOCKED":
            raise
        return False
    return True


@contextmanager
def checking_as_it_goes() -> Iterator[None]:
    """Surrounds the loading of rows that each follow the rows that they point to.

    PostgreSQL would otherwise keep every foreign key's check in memory for the commit, and do
    them all while the other cores have nothing left to do.
    """
    if connection.vendor != "postgresql":
        yield
        return
    # A check that was planned while its table was small would read all of it for each row.
    for statement in ("SET LOCAL enable_seqscan = off", "DISCARD PLANS"):
        execute(statement)
    execute("SET CONSTRAINTS ALL IMMEDIATE")
    yield
    for statement in ("SET CONSTRAINTS ALL DEFERRED", "SET LOCAL enable_seqscan = DEFAULT"):
        execute(statement)


@contextmanager
def ample_cache() -> Iterator[None]:
    """With its usual cache, SQLite rewrites the same pages of each index over and over."""
    if connection.vendor != "sqlite":
        yield
        return
    database = connection.connection
    (usual,) = database.execute("PRAGMA cache_size").fetchone()
    database.execute(f"PRAGMA cache_size = -{_SQLITE_CACHE_KB}")
    try:
        yield
    finally:
        database.execute(f"PRAGMA cache_size = {usual}")
