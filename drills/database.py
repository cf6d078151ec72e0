"""The installation's database, read with none of the project's code."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import psycopg

_LONG_SECONDS = 2


class Database:
    def __init__(self, postgres_url: str | None, sqlite_file: Path) -> None:
        self._url = postgres_url
        self._file = sqlite_file

    def run(self, statement: str) -> list[Any]:
        with closing(self._connect(seconds=60)) as connection:
            cursor = connection.execute(statement)
            return list(cursor.fetchall()) if cursor.description else []

    def count(self, rows: str) -> int:
        return int(self.run(f"SELECT count(*) FROM {rows}")[0][0])

    def is_held_by_an_import(self) -> bool:
        """Nothing else keeps the register's lock for so long."""
        take = (
            "SELECT 1 FROM identities_registerlock FOR UPDATE" if self._url else "BEGIN IMMEDIATE"
        )
        with closing(self._connect(_LONG_SECONDS)) as connection:
            try:
                connection.execute(take)
            except (psycopg.errors.LockNotAvailable, sqlite3.OperationalError):
                return True
        return False

    def _connect(self, seconds: int) -> Any:
        if self._url:
            return psycopg.connect(
                self._url, autocommit=True, options=f"-c lock_timeout={seconds}s"
            )
        return sqlite3.connect(self._file, timeout=seconds, isolation_level=None)
