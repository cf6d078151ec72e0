"""The installation's database, read with none of the project's code."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

import psycopg


class Database:
    def __init__(self, postgres_url: str | None, sqlite_file: Path) -> None:
        self._url = postgres_url
        self._file = sqlite_file

    def run(self, statement: str) -> list[Any]:
        with closing(self._connect()) as connection:
            cursor = connection.execute(statement)
            return list(cursor.fetchall()) if cursor.description else []

    def count(self, rows: str) -> int:
        return int(self.run(f"SELECT count(*) FROM {rows}")[0][0])

    def _connect(self) -> Any:
        if self._url:
            return psycopg.connect(self._url, autocommit=True)
        return sqlite3.connect(self._file, timeout=60, isolation_level=None)
