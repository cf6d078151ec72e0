"""Choosing the sheet that holds the table."""

import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from xml.parsers.expat import ExpatError

from django.utils.translation import gettext as _

from registry.language import _in_thousands
from registry.tables import limits
from registry.tables._bounds import Bounds
from registry.tables._cells import Row
from registry.tables._errors import TableError, damaged_workbook, row_error
from registry.tables._header import SAMPLE_ROWS, Header, HeaderFinder
from registry.tables._ods import ods_sheets
from registry.tables._source import Source, Spool, checked
from registry.tables._xls import xls_sheets
from registry.tables._xlsx import xlsx_sheets
from registry.tables._xlsx_writer import sheet_name
from registry.tables._xml import Sheet

# What unpacking and parsing raise when a part is missing, malformed, encrypted or cut off.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    ExpatError,
    EOFError,
    LookupError,
    OverflowError,
    RuntimeError,
    StopIteration,
    ValueError,
)


@contextmanager
def damage_explained() -> Iterator[None]:
    try:
        yield
    except TableError:
        raise
    except _DAMAGE as error:
        raise damaged_workbook() from error


@dataclass
class _Choice:
    name: str
    header: Header
    rank: tuple[bool, ...]
    spool: Spool
    counts_from_1904: bool
    parts: int = 1


class _Grid:
    """Counts what the sheets expand to."""

    def __init__(self, bounds: Bounds) -> None:
        self._bounds = bounds
        self._cells = self._characters = self.last_number = 0

    def bounded(self, rows: Iterator[Row], offset: int = 0) -> Iterator[Row]:
        return checked(self._counted(rows, offset), self._bounds)

    def _counted(self, rows: Iterator[Row], offset: int) -> Iterator[Row]:
        most_cells, most_characters = self._bounds.grid_cells, self._bounds.grid_characters
        for number, cells in rows:
            self._cells += len(cells)
            self._characters += len("".join(cells))
            if self._cells > most_cells or self._characters > most_characters:
                cause = _("the workbook expands to more than %(cells)s cells or %(size)d MB.")
                size = most_characters // limits.MEGABYTE
                raise row_error(number, cause % {"cells": _in_thousands(most_cells), "size": size})
            self.last_number = number + offset
            yield self.last_number, cells


def read_workbook(path: Path, format: str, finder: HeaderFinder, bounds: Bounds) -> Source:
    readers = {"ods": ods_sheets, "xls": xls_sheets}
    sheets = (
        xlsx_sheets(path, bounds.cell_characters) if format == "xlsx" else readers[format](path)
    )
    with damage_explained():
        choice, names = _choose(sheets, finder, _Grid(bounds))
    if choice is None:
        raise TableError(_("The workbook is empty."))
    notes = []
    if others := [name for name in names if name != choice.name]:
        notes.append(
            _("Only the sheet “%(sheet)s” was read. Passed over: %(others)s.")
            % {"sheet": choice.name, "others": ", ".join(others)}
        )
    return Source(
        format,
        choice.header,
        choice.spool.rows,
        sheet=choice.name,
        notes=notes,
        counts_from_1904=choice.counts_from_1904,
    )


def _choose(
    sheets: Iterator[Sheet], finder: HeaderFinder, grid: _Grid
) -> tuple[_Choice | None, list[str]]:
    """Return the first of the likeliest sheets, and the names of all that hold anything."""
    choice: _Choice | None = None
    names: list[str] = []
    for sheet in sheets:
        if choice and choice.name == sheet_name(1) and sheet.name == sheet_name(choice.parts + 1):
            choice.spool.extend(grid.bounded(sheet.rows, grid.last_number))
            choice.parts += 1
            continue
        rows = grid.bounded(sheet.rows)
        if choice and all(choice.rank):
            if _holds_anything(rows):
                names.append(sheet.name)
            continue
        sample = list(islice(rows, SAMPLE_ROWS))
        header = finder.find(sample)
        if header is None:
            continue
        names.append(sheet.name)
        has_data = sample[-1][0] > header.row
        rank = (header.is_recognised, has_data, not sheet.hidden)
        if choice is None or rank > choice.rank:
            choice = _Choice(sheet.name, header, rank, Spool(), sheet.counts_from_1904)
            choice.spool.extend(chain(sample, rows))
    return choice, names


def _holds_anything(rows: Iterator[Row]) -> bool:
    try:
        return next(rows, None) is not None
    except TableError:  # the limits are for the sheet that is read
        return True
