"""Reading xlsx (ECMA-376 SpreadsheetML)."""

import posixpath
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache
from pathlib import Path
from zipfile import ZipFile

from django.utils.translation import gettext as _

from registry.tables import limits
from registry.tables._cells import Row, cell_text
from registry.tables._errors import TableError, cell_too_long, damaged_workbook, too_many_columns
from registry.tables._xml import LOCAL_NAMES, Attributes, Sheet, parse_in_steps

DAY_ZERO = datetime(1899, 12, 30)  # noqa: DTZ001 - workbooks know no time zones
_DAY_ZERO_1904 = datetime(1904, 1, 1)  # noqa: DTZ001
_BUILT_IN_DATE_FORMATS = {*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)}
_LITERALS_IN_FORMAT = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard', re.IGNORECASE)
_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
_LONGEST_ESCAPED_CELL = limits.MAX_CELL_CHARACTERS * len("_x0000_")
_MOST_ELEMENTS = 200_000


def xlsx_sheets(path: Path) -> Iterator[Sheet]:
    with ZipFile(path) as archive:
        book = _Book(archive)
        for name, member, hidden in book.sheets:
            yield Sheet(name, _SheetParser(book).rows(member), hidden)


class _Book:
    """What the sheets share: their strings, their date styles and the day they count from."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        links = [link for _, link in self._elements("xl/_rels/workbook.xml.rels", "Relationship")]
        members = {link["Id"]: _member_name(link["Target"]) for link in links}
        parts = {link["Type"].rpartition("/")[2]: members[link["Id"]] for link in links}
        self.sheets: list[tuple[str, str, bool]] = []
        self.day_zero = DAY_ZERO
        for tag, element in self._elements("xl/workbook.xml", "sheet", "workbookPr"):
            if tag == "sheet":
                link = next(value for key, value in element.items() if key.endswith(":id"))
                hidden = element.get("state", "visible") != "visible"
                self.sheets.append((element["name"], members[link], hidden))
            elif element.get("date1904") in ("1", "true"):
                self.day_zero = _DAY_ZERO_1904
        self.date_styles = self._date_styles(parts["styles"]) if "styles" in parts else set()
        self.strings: list[str] = []
        if "sharedStrings" in parts:
            self._read_strings(parts["sharedStrings"])

    def _elements(self, member: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []

        def start(tag: str, attributes: Attributes) -> None:
            if LOCAL_NAMES[tag] in tags:
                found.append((LOCAL_NAMES[tag], attributes))

        for _step in parse_in_steps(self.archive, member, start):
            if len(found) > _MOST_ELEMENTS:
                raise damaged_workbook()
        return found

    def _date_styles(self, member: str) -> set[str]:
        is_date = dict.fromkeys(map(str, _BUILT_IN_DATE_FORMATS), True)
        styles: list[bool] = []
        for tag, element in self._elements(member, "numFmt", "cellXfs", "xf"):
            if tag == "numFmt":
                code = _LITERALS_IN_FORMAT.sub("", element.get("formatCode", ""))
                is_date[element["numFmtId"]] = bool(re.search("[dmyhs]", code, re.IGNORECASE))
            elif tag == "cellXfs":
                styles.clear()  # those before were named styles, which cells do not refer to
            else:
                styles.append(is_date.get(element.get("numFmtId", "0"), False))
        return {str(index) for index, dated in enumerate(styles) if dated}

    def _read_strings(self, member: str) -> None:
        if self.archive.getinfo(member).file_size > limits.MAX_FILE_BYTES:
            raise TableError(
                _("The workbook's text unpacks to more than %(limit)d MB. Save it as CSV.")
                % {"limit": limits.MAX_FILE_BYTES // limits.MEGABYTE}
            )
        for _row in _SheetParser(self).rows(member):
            raise damaged_workbook()


class _SheetParser:
    """Parses a sheet, or the shared strings, whose text is marked up in the same way."""

    def __init__(self, book: _Book) -> None:
        self._book = book
        self._ready: list[Row] = []
        self._number = 0
        self._cells: list[str] = []
        self._index = -1
        self._cell: Attributes = {}
        self._text = self._formula = ""
        self._in_text = self._in_phonetics = False

    def rows(self, member: str) -> Iterator[Row]:
        for _step in parse_in_steps(self._book.archive, member, self._start, self._end, self._add):
            yield from self._ready
            self._ready.clear()

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag = LOCAL_NAMES[tag]
        if tag == "c":
            self._cell, self._text, self._formula = attributes, "", ""
            reference = attributes.get("r")
            self._index = _index(reference.rstrip("0123456789")) if reference else self._index + 1
        elif tag in ("v", "t", "f"):
            self._in_text = not self._in_phonetics
        elif tag == "row":
            self._number = int(attributes.get("r", self._number + 1))
            self._cells, self._index = [], -1
        elif tag == "rPh":
            self._in_phonetics = True

    def _add(self, text: str) -> None:
        # Past this length the cell is refused anyway, where its row and column are known.
        if self._in_text and len(self._text) <= _LONGEST_ESCAPED_CELL:
            self._text += text

    def _end(self, tag: str) -> None:
        self._in_text = False
        tag = LOCAL_NAMES[tag]
        if tag == "c":
            if self._text:
                self._place(self._value())
            elif self._formula and self._cell.get("t") != "str":
                self._place(self._formula)  # never calculated, which is not the same as empty
        elif tag == "f":
            self._formula, self._text = "=" + self._text, ""
        elif tag == "row":
            if self._cells:
                self._ready.append((self._number, self._cells))
        elif tag == "si":
            self._book.strings.append(_unescape(self._text))
            self._text = ""
        elif tag == "rPh":
            self._in_phonetics = False

    def _place(self, value: str) -> None:
        gap = self._index - len(self._cells)
        if gap < 0:
            raise damaged_workbook()
        if len(value) > limits.MAX_CELL_CHARACTERS:
            raise cell_too_long(self._number, self._index)
        if self._index < limits.MAX_COLUMNS:
            self._cells += [""] * gap
            self._cells.append(value)
        elif value.strip():
            raise too_many_columns(self._number, self._index)

    def _value(self) -> str:
        kind, text = self._cell.get("t", "n"), self._text
        if kind == "s":
            return self._book.strings[int(text)]
        if kind == "b":
            return cell_text(text in ("1", "true"))
        if kind != "n":
            return _unescape(text)
        if self._cell.get("s", "0") in self._book.date_styles:
            return _serial_text(float(text), self._book.day_zero)
        return text if text.isdigit() else cell_text(float(text))


def _member_name(target: str) -> str:
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


@lru_cache(maxsize=1024)
def _index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise damaged_workbook()
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _unescape(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _serial_text(serial: float, day_zero: datetime) -> str:
    try:
        moment = day_zero + timedelta(seconds=round(serial * 86400))
    except OverflowError:  # an ordinary number, in a cell formatted for dates
        return cell_text(serial)
    return cell_text(moment.time() if 0 <= serial < 1 else moment)
