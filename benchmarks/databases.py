"""Finding PostgreSQL, and borrowing a database from it."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

import psycopg


def find_postgres() -> str | None:
    """The server that DATABASE_URL names, or else one on the usual port."""
    url = os.environ.get("DATABASE_URL", "")
    if not url.startswith("postgres"):
        url = "postgres://127.0.0.1:5432/postgres"
    try:
        psycopg.connect(url, connect_timeout=5).close()
    except psycopg.OperationalError:
        return None
    return url


@contextmanager
def own_database(server_url: str) -> Iterator[str]:
    name = f"nmid_bench_{secrets.token_hex(6)}"
    _execute(server_url, f"CREATE DATABASE {name}")
    url = urlsplit(server_url)._replace(path=f"/{name}").geturl()
    try:
        _execute(url, "CREATE EXTENSION pg_prewarm")
        yield url
    finally:
        _execute(server_url, f"DROP DATABASE {name} WITH (FORCE)")


def vacuum(url: str) -> None:
    """Does now what autovacuum would otherwise do in the middle of a measurement."""
    _execute(url, "VACUUM (ANALYZE)")


def read_every_table(url: str) -> None:
    """And every index."""
    ours = "relkind IN ('r', 'i') AND relnamespace = 'public'::regnamespace"
    _execute(url, f"SELECT pg_prewarm(oid, 'read') FROM pg_class WHERE {ours}")


def _execute(url: str, statement: str) -> None:
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(statement)
