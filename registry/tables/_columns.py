"""Conventions that only a whole column can settle."""

from collections.abc import Iterable, Mapping
from typing import Protocol

from registry.tables._cells import Row


class _Column(Protocol):
    def observe(self, text: str) -> None: ...


def survey_columns(rows: Iterable[Row], columns: Mapping[int, _Column]) -> None:
    """In one pass, show each `DateColumn` or `DecimalColumn` the cells at its index."""
    observers = [(index, column.observe) for index, column in columns.items()]
    for _number, cells in rows if observers else ():
        for index, observe in observers:
            if cells[index]:
                observe(cells[index])
