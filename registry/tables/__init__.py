"""The one reader and the one writer of tables. `docs/tables.md` describes the files."""

from registry.tables._cells import Cell, Row, header_key
from registry.tables._columns import survey_columns
from registry.tables._dates import DateColumn, DateOrder
from registry.tables._decimals import DecimalColumn
from registry.tables._errors import AmbiguousValueError, TableError
from registry.tables._reader import open_table
from registry.tables._table import Misfit, Table
from registry.tables._writer import EXPORT_FORMATS, table_response, write_table

__all__ = [
    "EXPORT_FORMATS",
    "AmbiguousValueError",
    "Cell",
    "DateColumn",
    "DateOrder",
    "DecimalColumn",
    "Misfit",
    "Row",
    "Table",
    "TableError",
    "header_key",
    "open_table",
    "survey_columns",
    "table_response",
    "write_table",
]
