"""Plain SQL, for the few queries on which a page's speed depends.

The ORM takes several times longer to build a query than the database takes to answer it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from itertools import islice
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection, connections, models
from django.db.models.base import ModelState
from django.db.models.expressions import RawSQL
from django.db.models.functions import Cast
from pydantic_core import from_json

Model = TypeVar("Model", bound=models.Model)


def fetch(sql: str, params: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
    """Only constants are written into `sql`: whatever was typed goes in `params`."""
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return list(cursor.fetchall())


def execute(sql: str, params: Sequence[Any] = ()) -> int:
    """Returns how many rows it changed."""
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return int(cursor.rowcount)


def marks(values: Sequence[Any]) -> str:
    """The placeholders of `IN (…)`."""
    return ", ".join(["%s"] * len(values)) or "NULL"


def equal_or_null(columns: Mapping[str, Any]) -> tuple[str, list[Any]]:
    """A condition that each column has its value, and its parameters."""
    tests = (f"{name} {'IS NULL' if value is None else '= %s'}" for name, value in columns.items())
    return " AND ".join(tests), [value for value in columns.values() if value is not None]


def one_of(values: Sequence[str] | Sequence[int]) -> RawSQL:
    """For an `__in` lookup. Given a list, Django spends longer on it than the database does."""
    return RawSQL(marks(values), values)


def as_text(document: str) -> Cast:
    """A JSON column, for `from_json`, which reads it several times as fast as a JSONField does."""
    return Cast(document, models.TextField())


def instance_of(model: type[Model], names: Sequence[str], values: Iterable[Any]) -> Model:
    """As `from_db`, in a fifth of the time: it is made as a pickled one is, with no signals."""
    row = model.__new__(model)
    state = ModelState()
    state.adding, state.db = False, DEFAULT_DB_ALIAS
    vars(row).update(zip(names, values, strict=True), _state=state)
    return row


class Columns(Generic[Model]):
    """All the columns of a model: to name them in a query, and to make an instance of them."""

    def __init__(self, model: type[Model], alias: str) -> None:
        fields = model._meta.concrete_fields
        self._model = model
        self._table = f"{model._meta.db_table} {alias}"
        self._names = [field.attname for field in fields]
        self._readers = [(at, read) for at, field in enumerate(fields) if (read := _reader(field))]
        self._written = [field for field in fields if field is not model._meta.auto_field]
        self._written_columns = ", ".join(f'"{field.column}"' for field in self._written)
        self._listed = ", ".join(f'{alias}."{field.column}"' for field in fields)

    def __str__(self) -> str:
        return self._listed

    def take(self, row: Iterator[Any]) -> Model:
        """Leaves the row at the first column that follows these."""
        values = list(islice(row, len(self._names)))
        for at, read in self._readers:
            if values[at] is not None:
                values[at] = read(values[at])
        return instance_of(self._model, self._names, values)

    def where(self, condition: str, params: Sequence[Any]) -> list[Model]:
        """The condition may be followed by an order and a limit."""
        rows = fetch(f"SELECT {self} FROM {self._table} WHERE {condition}", params)
        return [self.take(iter(row)) for row in rows]

    def get(self, pk: int) -> Model:
        [found] = self.where("id = %s", [pk])
        return found

    def insert(self, **values: Any) -> Model:
        """As `objects.create`, without signals."""
        self.save(row := self._model(**values))
        return row

    def save(self, row: Model) -> None:
        """As the model's own `save`, without signals."""
        meta, fields, columns = row._meta, self._written, self._written_columns
        table, values, key = meta.db_table, f"({marks(fields)})", meta.pk.column
        stored = self._stored(row)
        if row._state.adding:
            [(row.pk,)] = fetch(
                f"INSERT INTO {table} ({columns}) VALUES {values} RETURNING {key}", stored
            )
            row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS
        else:
            changes = ", ".join([f'"{field.column}" = %s' for field in fields])
            execute(f"UPDATE {table} SET {changes} WHERE {key} = %s", [*stored, row.pk])

    def insert_new(self, rows: Sequence[Model]) -> None:
        """As `bulk_create` with `ignore_conflicts`, for a few rows."""
        values = ", ".join([f"({marks(self._written)})"] * len(rows))
        into = f"{self._model._meta.db_table} ({self._written_columns})"
        stored = [value for row in rows for value in self._stored(row)]
        execute(f"INSERT INTO {into} VALUES {values} ON CONFLICT DO NOTHING", stored)

    def _stored(self, row: Model) -> list[Any]:
        database, fields = connections[DEFAULT_DB_ALIAS], self._written
        return [field.get_db_prep_save(getattr(row, field.attname), database) for field in fields]


def _reader(field: object) -> Callable[[Any], Any] | None:
    """Both databases' drivers already give text, numbers, dates and truths as Python has them."""
    if isinstance(field, models.JSONField):
        return from_json
    return _aware if isinstance(field, models.DateTimeField) else None


def _aware(moment: datetime) -> datetime:
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
