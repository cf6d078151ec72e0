"""What the database takes to load and dump the same rows with no Python between."""

import sqlite3
import time
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg

from benchmarks.installation import Installation, new_installation

_IMPORTED_TABLES = [
    f"identities_{name}"
    for name in (
        "station",
        "vessel",
        "applicant",
        "contact",
        "holder",
        "assignment",
        "event",
        "searchkey",
        "nameentry",
        "notice",
        "cohort",
        "listentry",
    )
]
_RECORDS = """
    FROM identities_assignment a
    JOIN identities_station s ON s.id = a.station_id
    JOIN identities_holder h ON h.id = a.holder_id
    ORDER BY a.number
"""
_COLUMNS = ("a.number", "a.assigned_on", "s.kind", "s.particulars", "h.contacts")


def raw_load_seconds(source: Installation) -> float:
    """Copies what an import wrote into a new installation, with its indexes and triggers."""
    with new_installation(source.postgres_url) as empty:
        source.warm()
        if source.postgres_url and empty.postgres_url:
            return _copy_tables(source.postgres_url, empty.postgres_url)
        return _insert_tables(source.sqlite_file, empty.sqlite_file)


def raw_dump_seconds(source: Installation, file: Path) -> float:
    """Writes a line for each record, in order of number."""
    source.warm()
    started = time.perf_counter()
    if source.postgres_url:
        _copy_out(source.postgres_url, f"(SELECT {', '.join(_COLUMNS)} {_RECORDS})", file)
    else:
        line = " || char(9) || ".join(_COLUMNS) + " || char(10)"
        with closing(sqlite3.connect(source.sqlite_file)) as database, file.open("wb") as dump:
            rows = database.execute(f"SELECT CAST({line} AS BLOB) {_RECORDS}")
            dump.writelines(row[0] for row in rows)
    return time.perf_counter() - started


def _copy_tables(source_url: str, target_url: str) -> float:
    with TemporaryDirectory(prefix="nmid-bench-") as folder:
        for table in _IMPORTED_TABLES:
            _copy_out(source_url, table, Path(folder, table))
        started = time.perf_counter()
        with psycopg.connect(target_url) as target:
            for table in _IMPORTED_TABLES:
                with (
                    Path(folder, table).open("rb") as rows,
                    target.cursor().copy(f"COPY {table} FROM STDIN") as copy,
                ):
                    while block := rows.read(1 << 20):
                        copy.write(block)
        return time.perf_counter() - started


def _copy_out(url: str, rows: str, file: Path) -> None:
    with (
        psycopg.connect(url) as source,
        source.cursor().copy(f"COPY {rows} TO STDOUT") as copy,
        file.open("wb") as dump,
    ):
        dump.writelines(copy)


def _insert_tables(source: Path, target: Path) -> float:
    with closing(sqlite3.connect(target)) as database:
        database.executescript("PRAGMA foreign_keys = ON; PRAGMA cache_size = -64000")
        database.execute("ATTACH ? AS source", [str(source)])
        started = time.perf_counter()
        with database:
            for table in _IMPORTED_TABLES:
                # With no WHERE, SQLite would copy the finished indexes instead of loading rows.
                database.execute(f"INSERT INTO main.{table} SELECT * FROM source.{table} WHERE 1")
        return time.perf_counter() - started
