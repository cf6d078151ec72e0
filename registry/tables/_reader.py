import re
from os import PathLike
from pathlib import Path

from registry.tables._delimited import open_text, read_delimited
from registry.tables._encoding import find_encoding
from registry.tables._formats import not_a_table, workbook_format
from registry.tables._header import HeaderFinder, Headerless, IsKnownHeader
from registry.tables._jsonl import read_jsonl
from registry.tables._source import Source
from registry.tables._table import Table, failures_explained
from registry.tables._workbook import damage_explained, read_workbook


def open_table(
    path: str | PathLike[str],
    *,
    name: str | None = None,
    encoding: str | None = None,
    is_known_header: IsKnownHeader = lambda text: False,
    headerless: Headerless | None = None,
    skip_misfits: bool = False,
) -> Table:
    """Check a whole file and return its table, or raise `TableError`.

    `name` is what messages call the file. `is_known_header` is asked about the text of single
    cells, to find the header below a title. `headerless` is given the first row's cells, and
    returns column names if that row is data. A row that does not fit the columns refuses the
    file, unless `skip_misfits` sets it aside for `Table.misfits`. The file must stay in place
    while the table is in use.
    """
    path = Path(path)
    name = name or path.name
    with failures_explained(name):
        source = _source(path, encoding, HeaderFinder(is_known_header, headerless))
        return Table(source, name, skip_misfits=skip_misfits)


def _source(path: Path, stated_encoding: str | None, finder: HeaderFinder) -> Source:
    with damage_explained():
        format = workbook_format(path)
    if format:
        return read_workbook(path, format, finder)
    encoding = find_encoding(path, stated_encoding)
    with open_text(path, encoding) as file:
        start = file.read(4096)
    # Comments above JSON Lines are refused, but with a message about JSON and not about CSV.
    if re.match(r'\s*(?:(?:#|//|```).*\n\s*)*\{\s*["}]', start):
        return read_jsonl(path, encoding)
    if re.match(r"\s*\[\s*[\[\]{]", start):
        raise not_a_table("JSON")
    return read_delimited(path, encoding, finder)
