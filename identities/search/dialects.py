"""Everything in search that differs between PostgreSQL and SQLite."""

import json
from collections.abc import Collection, Sequence

from django.db import connection

from identities.models import SearchField

Condition = tuple[str, list[str]]
"""SQL and its parameters."""

_KEYS = "identities_searchkey"
# An index for each field, so that a common surname does not slow the search for a vessel.
_TRIGRAM_INDEXES = {
    field: f"search_trigrams_{field.name.lower()}"
    for field in (SearchField.NAME, SearchField.FORMER_NAME, SearchField.OWNER)
}


def among(column: str, values: Collection[str]) -> Condition:
    """One parameter however many values, which spares the planner weighing each."""
    if connection.vendor == "postgresql":
        sql = f"{column} = ANY(ARRAY(SELECT unnest(string_to_array(%s, ' '))))"
        return sql, [" ".join(values)]
    return f"{column} IN (SELECT value FROM json_each(%s))", [json.dumps(list(values))]


def starts_with(column: str, start: str) -> Condition:
    """A range, since on neither database would LIKE use the index for both test and order."""
    return f"{column} >= %s AND {column} < %s", [start, start + "~"]


def json_text(column: str, name: str) -> str:
    if connection.vendor == "postgresql":
        return f"({column} ->> '{name}')"
    return f"json_extract({column}, '$.{name}')"


def keys_containing(field: SearchField, parts: Sequence[str]) -> Condition:
    """FROM and WHERE for the keys `k` that hold every part.

    Parts are capitals and digits, and at least one has three or more.
    """
    holds = " AND ".join(["k.key LIKE %s"] * len(parts))
    patterns = [f"%{part}%" for part in parts]
    if connection.vendor == "postgresql":
        return f"{_KEYS} k WHERE k.field = {field.value} AND {holds}", patterns
    index = _TRIGRAM_INDEXES[field]
    # Every other trigram narrows as well as all would, and LIKE has the last word.
    trigrams = {f'"{part[at : at + 3]}"' for part in parts for at in range(0, len(part) - 2, 2)}
    return (
        f"{index} CROSS JOIN {_KEYS} k WHERE {index} MATCH %s AND k.id = {index}.rowid AND {holds}",
        [" ".join(trigrams), *patterns],
    )


def install_trigram_indexes() -> None:
    """Run after every migrate. The database keeps them up to date, whoever writes the keys."""
    if _KEYS not in connection.introspection.table_names():
        return
    install = _install_gin if connection.vendor == "postgresql" else _install_fts
    for field, index in _TRIGRAM_INDEXES.items():
        install(index, field.value)


def _install_gin(index: str, field: int) -> None:
    with connection.cursor() as cursor:
        cursor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
        # Every search reads the whole pending list, so it is kept short.
        cursor.execute(
            f"CREATE INDEX IF NOT EXISTS {index} ON {_KEYS} USING gin (key gin_trgm_ops) "
            f"WITH (gin_pending_list_limit = 256) WHERE field = {field}"
        )


def _install_fts(index: str, field: int) -> None:
    """Keys are added and deleted, never updated."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM sqlite_master WHERE name = %s", [f"{index}_remove"])
        if cursor.fetchone():
            return
        # Either all is new, or a migration has rebuilt the table and dropped its triggers.
        for statement in (
            f"DROP TABLE IF EXISTS {index}",
            f"CREATE VIRTUAL TABLE {index} USING "
            "fts5(key, content='', tokenize='trigram', detail=none, columnsize=0)",
            f"INSERT INTO {index} (rowid, key) SELECT id, key FROM {_KEYS} WHERE field = {field}",
            f"CREATE TRIGGER IF NOT EXISTS {index}_add AFTER INSERT ON {_KEYS} "
            f"WHEN new.field = {field} "
            f"BEGIN INSERT INTO {index} (rowid, key) VALUES (new.id, new.key); END",
            f"CREATE TRIGGER {index}_remove AFTER DELETE ON {_KEYS} WHEN old.field = {field} BEGIN "
            f"INSERT INTO {index} ({index}, rowid, key) VALUES ('delete', old.id, old.key); END",
        ):
            cursor.execute(statement)
