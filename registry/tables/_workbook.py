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

from registry.tables import limits
from registry.tables._cells import Row
from registry.tables._errors import TableError, damaged_workbook, in_thousands, row_error
from registry.tables._header import SAMPLE_ROWS, Header, HeaderFinder
from registry.tables._ods import ods_sheets
from registry.tables._source import Source, Spool, checked
from registry.tables._xls import xls_sheets
from registry.tables._xlsx import xlsx_sheets
from registry.tables._xlsx_writer import sheet_name
from registry.tables._xml import Sheet

_READERS = {"xlsx": xlsx_sheets, "ods": ods_sheets, "xls": xls_sheets}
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
    parts: int = 1


class _Grid:
    """Counts what the sheets expand to."""

    def __init__(self) -> None:
        self._cells = self._characters = self.last_number = 0

    def bounded(self, rows: Iterator[Row], offset: int = 0) -> Iterator[Row]:
        for number, cells in rows:
            self._cells += len(cells)
            self._characters += len("".join(cells))
            if self._cells > limits.MAX_GRID_CELLS or self._characters > limits.MAX_UNPACKED_BYTES:
                cause = _("the workbook expands to more than %(cells)s cells or %(size)d MB.")
                size = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
                raise row_error(
                    number, cause % {"cells": in_thousands(limits.MAX_GRID_CELLS), "size": size}
                )
            self.last_number = number + offset
            yield self.last_number, cells


def read_workbook(path: Path, format: str, finder: HeaderFinder) -> Source:
    with damage_explained():
        choice, names = _choose(_READERS[format](path), finder)
    if choice is None:
        raise TableError(_("The workbook is empty."))
    notes = []
    if others := [name for name in names if name != choice.name]:
        notes.append(
            _("Only the sheet “%(sheet)s” was read. Passed over: %(others)s.")
            % {"sheet": choice.name, "others": ", ".join(others)}
        )
    return Source(format, choice.header, choice.spool.rows, sheet=choice.name, notes=notes)


def _choose(sheets: Iterator[Sheet], finder: HeaderFinder) -> tuple[_Choice | None, list[str]]:
    """Return the first of the likeliest sheets, and the names of all that hold anything."""
    choice: _Choice | None = None
    names: list[str] = []
    grid = _Grid()
    for sheet in sheets:
        if choice and choice.name == sheet_name(1) and sheet.name == sheet_name(choice.parts + 1):
            choice.spool.extend(checked(grid.bounded(sheet.rows, grid.last_number)))
            choice.parts += 1
            continue
        rows = checked(grid.bounded(sheet.rows))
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
            choice = _Choice(sheet.name, header, rank, Spool())
            choice.spool.extend(chain(sample, rows))
    return choice, names


def _holds_anything(rows: Iterator[Row]) -> bool:
    try:
        return next(rows, None) is not None
    except TableError:  # the limits are for the sheet that is read
        return True
