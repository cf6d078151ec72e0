"""Querysets that are turned into SQL once, which takes far longer than running them does."""

from collections.abc import Callable, Sequence
from datetime import date, datetime
from functools import lru_cache
from typing import Any, Generic, NamedTuple, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL
from django.db.models.query import FlatValuesListIterable, ModelIterable

from registry.db.sql import fetch, instance_of, marks

Row = TypeVar("Row")
Argument = str | int | date | list[int] | list[str]


class _Place(NamedTuple):
    """Stands for a value among the parameters."""

    at: int


class _Statement(NamedTuple):
    sql: str
    params: Sequence[Any]
    read: Callable[[list[tuple[Any, ...]]], list[Any]]

    def given(self, arguments: Sequence[Argument]) -> list[Any]:
        values = [value for each in arguments for value in _values_in(each)]
        return [values[each.at] if isinstance(each, _Place) else each for each in self.params]


class compiled(Generic[Row]):
    """Decorates a function that gives a queryset, so that calling it gives a list of the rows.

    The function is given placeholders, which it may only use in lookups, a list with `__in`.
    Whatever else it reads, such as the time, is fixed from then on. It cannot `select_related`.
    """

    def __init__(self, build: "Callable[..., QuerySet[Any, Row]]") -> None:
        self._build = build
        self._statement = lru_cache(maxsize=32)(self._compile)

    def __call__(self, *arguments: Argument) -> list[Row]:
        statement = self._statement(*map(_length, arguments))
        return statement.read(fetch(statement.sql, statement.given(arguments)))

    def count(self, *arguments: Argument) -> int:
        statement = self._statement(*map(_length, arguments))
        [(count,)] = fetch(f"SELECT count(*) FROM ({statement.sql}) q", statement.given(arguments))
        return int(count)

    def subquery(self, *arguments: Argument) -> RawSQL:
        """For an `__in` lookup of another queryset."""
        statement = self._statement(*map(_length, arguments))
        return RawSQL(statement.sql, statement.given(arguments))

    def _compile(self, *lengths: int) -> _Statement:
        places = map(_Place, range(sum(lengths)))
        groups = [[next(places) for _each in range(length)] for length in lengths]
        queryset = self._build(*(RawSQL(marks(group), group) for group in groups))
        compiler: Any = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, params = compiler.as_sql()
        columns = [column for column, _sql, _alias in compiler.select]
        converters = compiler.get_converters(columns)
        shape = _shape(queryset, columns)

        def read(rows: list[tuple[Any, ...]]) -> list[Any]:
            converted = compiler.apply_converters(rows, converters) if converters else rows
            return list(map(shape, converted))

        return _Statement(sql, params, read)


def _shape(queryset: "QuerySet[Any, Any]", columns: list[Any]) -> Callable[[Sequence[Any]], Any]:
    if queryset._iterable_class is FlatValuesListIterable:
        return lambda row: row[0]
    if queryset._iterable_class is not ModelIterable:
        return tuple
    if queryset.query.select_related:
        raise TypeError("A compiled queryset cannot select related rows.")
    names = [column.target.attname for column in columns]
    return lambda row: instance_of(queryset.model, names, row)


def _length(argument: Argument) -> int:
    return len(argument) if isinstance(argument, list) else 1


def _values_in(argument: Argument) -> Sequence[Any]:
    if isinstance(argument, datetime):
        return [connection.ops.adapt_datetimefield_value(argument)]
    if isinstance(argument, date):
        return [connection.ops.adapt_datefield_value(argument)]
    return argument if isinstance(argument, list) else [argument]
