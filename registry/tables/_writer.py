import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header
from more_itertools import chunked

from registry.tables._cells import Cell, cell_text, guard_formula, json_text
from registry.tables._xlsx_writer import xlsx_bytes

_CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "jsonl": "application/jsonl; charset=utf-8",
}
EXPORT_FORMATS = tuple(_CONTENT_TYPES)
_BATCH_ROWS = 500
_EMPTY: tuple[object, ...] = (None, "", [], (), {})


def write_table(
    format: str, headers: Sequence[str], rows: Iterable[Sequence[Cell]]
) -> Iterator[bytes]:
    """The file's bytes, a piece at a time. Rows are taken only as they are needed."""
    if format not in EXPORT_FORMATS:
        raise ValueError(f"{format!r} is not one of {EXPORT_FORMATS}")
    names = [str(header) for header in headers]  # lazy translations, in the caller's language
    if format == "xlsx":
        return xlsx_bytes(names, iter(rows))
    # Without the mark, Excel misreads accents.
    start = (
        [codecs.BOM_UTF8, _csv_text([names]).encode(errors="replace")] if format == "csv" else []
    )
    return chain(start, map(partial(rows_as_bytes, format, names), chunked(rows, _BATCH_ROWS)))


def rows_as_bytes(format: str, headers: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    """A piece of a CSV or JSON Lines file, to follow any other."""
    text = _csv_text(rows) if format == "csv" else _jsonl_text(headers, rows)
    return text.encode(errors="replace")


def table_response(
    filename_stem: str, format: str, headers: Sequence[str], rows: Iterable[Sequence[Cell]]
) -> StreamingHttpResponse:
    """A download, written as it is sent."""
    content = write_table(format, headers, rows)
    response = StreamingHttpResponse(content, content_type=_CONTENT_TYPES[format])
    stem = "".join(c if c.isprintable() and c not in "/\\" else "-" for c in filename_stem)
    response["Content-Disposition"] = content_disposition_header(True, f"{stem}.{format}") or ""
    return response


def _csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cells, rows))
    return text.getvalue()


def _csv_cells(row: Sequence[Cell]) -> list[str | int]:
    # Most cells are empty, whole numbers, or begin with a letter or digit, and need no call.
    return [
        cell
        if (type(cell) is str and (not cell or cell[0].isalnum())) or type(cell) is int
        else guard_formula(cell_text(cell))
        for cell in row
    ]


def _jsonl_text(headers: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    records = (
        {key: cell for key, cell in zip(headers, row, strict=True) if cell or cell not in _EMPTY}
        for row in rows
    )
    return "".join([f"{json_text(record)}\n" for record in records])
