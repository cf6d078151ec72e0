from django.utils.translation import gettext as _

from registry.language import _in_thousands
from registry.tables import limits


class TableError(ValueError):
    """A file or a cell cannot be read. The message is translated, and fit to show."""


class AmbiguousValueError(TableError):
    """A cell has two readings, and nothing in its column chooses between them."""


class CutOffError(TableError):
    """The file ends inside its last row, whose text so far is kept."""

    def __init__(self, error: TableError, number: int, cells: list[str]) -> None:
        super().__init__(str(error))
        self.row = number, [cell[: limits.MAX_CELL_CHARACTERS] for cell in cells]


def column_letters(index: int) -> str:
    """A column's name in a spreadsheet: A for 0, AA for 26."""
    before, letter = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + letter)


def cell_error(row: int, index: int, cause: str) -> TableError:
    return TableError(
        _("Row %(row)d, column %(column)s: %(cause)s")
        % {"row": row, "column": column_letters(index), "cause": cause}
    )


def row_error(row: int, cause: str) -> TableError:
    return TableError(_("Row %(row)d: %(cause)s") % {"row": row, "cause": cause})


def cell_too_long(row: int, index: int, most: int = limits.MAX_CELL_CHARACTERS) -> TableError:
    cause = _("the cell has more than %(limit)s characters.")
    return cell_error(row, index, cause % {"limit": _in_thousands(most)})


def row_too_long(row: int) -> TableError:
    cause = _(
        "the row is too long. A table may have %(columns)d columns, and %(characters)s "
        "characters in a cell. Look for a quotation mark that is never closed."
    )
    figures = {
        "columns": limits.MAX_COLUMNS,
        "characters": _in_thousands(limits.MAX_CELL_CHARACTERS),
    }
    return row_error(row, cause % figures)


def too_many_columns(row: int, index: int) -> TableError:
    cause = _("the table has more than %(limit)d columns.")
    return cell_error(row, index, cause % {"limit": limits.MAX_COLUMNS})


def too_many_rows(row: int) -> TableError:
    cause = _("the table has more than %(limit)s rows. Split the file.")
    return row_error(row, cause % {"limit": _in_thousands(limits.MAX_ROWS)})


def damaged_workbook() -> TableError:
    return TableError(_("The workbook is damaged or cut off. Save or copy it again."))
