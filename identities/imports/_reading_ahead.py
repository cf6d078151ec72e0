"""Parses a file's rows on the other cores, and leaves the doubtful ones to this process."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from more_itertools import chunked

from identities.formats.errors import Invalid
from identities.imports.row_reader import RowReader
from identities.imports.stage import CHUNK, _packed
from registry._other_cores import map_ahead
from registry.tables import TableError


class Unread(NamedTuple):
    place: int
    line: int
    cells: list[str]
    misfit: str
    """The reason, if its cells do not fit the columns."""


_Read = tuple[tuple[Any, ...], list[Counter[str]]]
"""A row as the stage keeps it, and what reading it added to the reader's counts, if anything."""


def read_ahead(reader: RowReader, rows: Iterable[Unread]) -> Iterator[tuple[Any, ...] | Unread]:
    """In order. The report words a problem as its first row did, so one process reads those."""
    work = partial(_read_chunk, reader, os.getpid())
    for chunk in map_ahead(work, chunked(rows, CHUNK)):
        for row in chunk:
            if isinstance(row, Unread):
                yield row
                continue
            packed, counted = row
            for total, more in zip(reader._counts(), counted, strict=False) if counted else ():
                total.update(more)
            yield packed


def _read_chunk(reader: RowReader, parent: int, rows: list[Unread]) -> list[_Read | Unread]:
    """Only a forked copy of the reader may have its counts cleared."""
    return list(rows) if os.getpid() == parent else [_read(reader, row) for row in rows]


def _read(reader: RowReader, row: Unread) -> _Read | Unread:
    if row.misfit or reader._needs_the_register(row.cells):
        return row
    counts = reader._counts()
    for count in counts:
        count.clear()
    try:
        entry = reader.read(row.line, row.cells)
    except (Invalid, TableError):
        return row
    counted = [count.copy() for count in counts] if any(counts) else []
    return row if entry.causes else (_packed(row.place, row.line, entry), counted)
