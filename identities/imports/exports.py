"""The whole register as a table that an import reads back."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

from identities.db.holdings import Holding, _Stored, _stored, holdings
from identities.fields import FIELDS
from identities.fields.lists import BEACON_PARTS, Many
from identities.imports.columns import EXPORTED_COLUMNS
from identities.models import Assignment
from registry._other_cores import map_ahead
from registry.tables import Cell, write_table
from registry.tables._writer import rows_as_bytes

_PLACES = {name: place for place, name in enumerate(EXPORTED_COLUMNS)}
_LISTS = {name for name, field in FIELDS.items() if isinstance(field.type, Many)}


def register_rows(format: str) -> Iterator[list[Cell]]:
    """A row of `EXPORTED_COLUMNS` for every assignment, by number."""
    return (_row(held, format) for held in holdings(Assignment.objects.all()))


def _register_file(format: str) -> Iterator[bytes]:
    """The same rows as a file, worded on the other cores. It forks, so it is not for a request."""
    if format == "xlsx":
        return write_table(format, EXPORTED_COLUMNS, register_rows(format))
    pieces = map_ahead(partial(_piece, format), _stored(Assignment.objects.all()))
    return chain(write_table(format, EXPORTED_COLUMNS, ()), pieces)


def _piece(format: str, stored: _Stored) -> bytes:
    rows = [_row(held, format) for held in stored.holdings()]
    return rows_as_bytes(format, EXPORTED_COLUMNS, rows)


def _row(held: Holding, format: str) -> list[Cell]:
    values: dict[str, Any] = held.answers | {
        "number": held.number,
        "kind": held.kind,
        "status": "active" if held.is_active else "cancelled",
        "assigned_on": held.assigned_on or "",
        "cancelled_on": held.cancelled_on or "",
        "cancel_reason": held.cancel_reason,
        "replaced_by": held.replaced_by,
    }
    row: list[Cell] = [""] * len(EXPORTED_COLUMNS)
    for name, value in values.items():
        row[_PLACES[name]] = value
    for name in _LISTS.intersection(values):
        if isinstance(values[name], list):
            row[_PLACES[name]] = _list_cell(name, values[name], format)
    return row


def _list_cell(name: str, items: list[Any], format: str) -> Cell:
    if name == "beacons":  # PostgreSQL keeps an object's keys in an order of its own
        return [{part: item[part] for part in BEACON_PARTS if part in item} for item in items]
    return items if format == "jsonl" else "; ".join(items)
