"""Loading many rows at once, which is COPY on PostgreSQL and long INSERTs on SQLite.

Nothing here locks, validates or applies a model's defaults: callers give every column.
"""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from io import BytesIO
from itertools import chain
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models
from more_itertools import chunked
from pydantic_core import to_json

from registry.db._large_loads import ample_cache
from registry.db.sql import execute, fetch, marks

Prepared = bytes | list[Any]
"""Rows as the text of a COPY, or as the parameters of INSERTs."""

_SQLITE_ROWS_AT_ONCE = 500
_PLAIN = (
    models.CharField,
    models.TextField,
    models.IntegerField,
    models.FloatField,
    models.BooleanField,
)


def insert_rows(
    model: type[models.Model], names: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Each row holds Python values for the named fields, with an id for a foreign key.

    `rows` must not query the database, which is busy with them.
    """
    if connection.vendor == "postgresql":
        with _copying(model, names) as copy:
            for row in _as_stored(model, names, rows):
                copy.write_row(row)
    else:
        _insert_values(model, names, chain.from_iterable(_as_stored(model, names, rows)))


def _insert_few_rows(
    model: type[models.Model], names: Sequence[str], rows: Sequence[Sequence[Any]]
) -> None:
    """As `insert_rows`, in one exchange with the server, where a COPY takes three."""
    for some in chunked(_as_stored(model, names, rows), _SQLITE_ROWS_AT_ONCE):
        values = ", ".join([f"({marks(names)})"] * len(some))
        execute(f"INSERT INTO {_target(model, names)} VALUES {values}", [*chain(*some)])


def prepare_rows(
    model: type[models.Model], names: Sequence[str], rows: Iterable[Sequence[Any]]
) -> Prepared:
    """The part of `insert_rows` that sends the database nothing, for another process to do."""
    stored = _as_stored(model, names, rows)
    if connection.vendor != "postgresql":
        return list(chain.from_iterable(stored))
    # Here, since loading it would slow the start of every command on SQLite.
    from psycopg.copy import Copy, FileWriter

    text = BytesIO()
    with Copy(connection.connection.cursor(), writer=FileWriter(text)) as copy:
        for row in stored:
            copy.write_row(row)
    return text.getvalue()


def insert_prepared(model: type[models.Model], names: Sequence[str], rows: Prepared) -> None:
    if isinstance(rows, list):
        _insert_values(model, names, rows)
    elif rows:
        with _copying(model, names) as copy:
            copy.write(rows)


@contextmanager
def _copying(model: type[models.Model], names: Sequence[str]) -> Iterator[Any]:
    with (
        connection.cursor() as cursor,
        connection.wrap_database_errors,
        cursor.copy(f"COPY {_target(model, names)} FROM STDIN") as copy,
    ):
        yield copy


def _insert_values(model: type[models.Model], names: Sequence[str], values: Iterable[Any]) -> None:
    """Many rows to a statement, since search's full-text indexes are written out after each."""
    into, places = _target(model, names), f"({', '.join('?' * len(names))})"
    connection.ensure_connection()
    with connection.wrap_database_errors:
        for batch in chunked(values, _SQLITE_ROWS_AT_ONCE * len(names)):
            rows = ", ".join([places] * (len(batch) // len(names)))
            connection.connection.execute(f"INSERT INTO {into} VALUES {rows}", batch)


def _target(model: type[models.Model], names: Sequence[str]) -> str:
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in _fields(model, names))
    return f"{quote(model._meta.db_table)} ({columns})"


def _as_stored(
    model: type[models.Model], names: Sequence[str], rows: Iterable[Sequence[Any]]
) -> Iterable[Any]:
    fields = _fields(model, names)
    adapters = [(at, adapt) for at, field in enumerate(fields) if (adapt := _adapter(field))]
    return _adapted(adapters, rows) if adapters else rows


def insert_new_rows(
    model: type[models.Model], names: Sequence[str], rows: Sequence[Sequence[str]]
) -> None:
    """For columns of text. A row that the table has already is passed over."""
    if rows:
        into = f"{model._meta.db_table} ({', '.join(names)})"
        given = _text_rows(len(names))
        execute(f"INSERT INTO {into} {given} WHERE true ON CONFLICT DO NOTHING", [_json_text(rows)])


def rows_held(
    model: type[models.Model], names: Sequence[str], rows: Sequence[Sequence[str]]
) -> list[tuple[Any, ...]]:
    """Those of the rows of text that the table has."""
    same = " AND ".join(f"t.{name} = given.c{at}" for at, name in enumerate(names))
    first = f"SELECT 1 FROM {model._meta.db_table} t WHERE {same} LIMIT 1"
    sql = f"SELECT * FROM ({_text_rows(len(names))}) given WHERE ({first}) IS NOT NULL"
    return fetch(sql, [_json_text(rows)])


def _text_rows(width: int) -> str:
    """Selects the rows of one parameter, which is JSON."""
    if connection.vendor == "postgresql":
        cells, source = "value ->> {0} AS c{0}", "jsonb_array_elements(%s) AS r(value)"
    else:
        cells, source = "json_extract(value, '$[{0}]') AS c{0}", "json_each(%s)"
    return f"SELECT {', '.join(map(cells.format, range(width)))} FROM {source}"


@contextmanager
def loading(*loaded: type[models.Model]) -> Iterator[None]:
    """Surrounds the loading of rows that bring their own ids. Use it inside the transaction."""
    with ample_cache():
        yield
        reset_sequences(*loaded)


def reset_sequences(*loaded: type[models.Model]) -> None:
    """Makes the next id follow those that the loaded rows brought."""
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), loaded):
            cursor.execute(statement)


def last_id(model: type[models.Model]) -> int:
    return int(model._default_manager.aggregate(last=models.Max("pk"))["last"] or 0)


def analyze(*loaded: type[models.Model]) -> None:
    """Brings the query planner's statistics up to date."""
    with connection.cursor() as cursor:
        for model in loaded:
            fields = model._meta.concrete_fields
            # PostgreSQL would spend most of the time sorting whole JSON documents.
            plain = [each.name for each in fields if not isinstance(each, models.JSONField)]
            table = connection.ops.quote_name(model._meta.db_table)
            is_partial = connection.vendor == "postgresql" and len(plain) < len(fields)
            cursor.execute(f"ANALYZE {_target(model, plain) if is_partial else table}")


def _fields(model: type[models.Model], names: Sequence[str]) -> list[Any]:
    by_name = {name: f for f in model._meta.concrete_fields for name in (f.name, f.attname)}
    return [by_name[name] for name in names]


def _adapted(
    adapters: list[tuple[int, Callable[[Any], Any]]], rows: Iterable[Sequence[Any]]
) -> Iterator[Any]:
    for row in rows:
        values = list(row)
        for at, adapt in adapters:
            if values[at] is not None:
                values[at] = adapt(values[at])
        yield values


def _adapter(field: Any) -> Callable[[Any], Any] | None:
    field = field.target_field if field.is_relation else field
    if isinstance(field, _PLAIN):
        return None
    if isinstance(field, models.JSONField):
        if field.encoder:
            return field.encoder().encode
        return _json_text if connection.vendor == "postgresql" else _escaped_json_text
    if isinstance(field, models.BinaryField):
        return bytes
    if isinstance(field, models.DateField):
        # Most rows of a load share a few dates, and wording one is slow.
        return lru_cache(maxsize=4096)(lambda day: str(field.get_db_prep_save(day, connection)))
    return partial(field.get_db_prep_save, connection=connection)


def _json_text(value: Any) -> str:
    return to_json(value).decode()


def _escaped_json_text(value: Any) -> str:
    """SQLite keeps the text and compares it, so letters are escaped as Django escapes them."""
    text = _json_text(value)
    return text if text.isascii() else json.dumps(value)
