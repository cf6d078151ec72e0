"""Print an xls workbook's rows as JSON. Run by path, so that Django is not loaded."""

import json
import resource
import sys
from contextlib import suppress
from pathlib import Path

from python_calamine import CalamineWorkbook, SheetVisibleEnum


def _print_rows(path: Path) -> None:
    with path.open("rb") as file:  # given a path, the library would go by its ending
        book = CalamineWorkbook.from_filelike(file)
    for sheet in book.sheets_metadata:
        hidden = sheet.visible != SheetVisibleEnum.Visible
        rows = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
        for number, cells in enumerate(rows, 1):
            if cells.count("") < len(cells):
                print(json.dumps([sheet.name, hidden, number, cells], default=_iso_text))


def _iso_text(moment: object) -> str:
    return str(moment).removesuffix(" 00:00:00").replace(" ", "T")


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(ValueError):  # macOS has no such limit
        resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[2]), int(sys.argv[2])))
    _print_rows(Path(sys.argv[1]))
