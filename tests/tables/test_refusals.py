import os
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from registry.tables import TableError, limits, open_table
from tests.tables.files import edited, ods, xls, xlsx

REFUSED = {
    "is empty": b"\xef\xbb\xbf \r\n\r\n",
    "is PDF, not a table": b"%PDF-1.7\n",
    "is PNG, not a table": b"\x89PNG\r\n\x1a\n",
    "is HTML/XML, not a table": "<html><table>",
    "is JSON, not a table": '[\n{"mmsi": 1}]',
    "binary data": bytes(range(256)),
    "Row 3: there are 3 cells for 2 columns": "mmsi,name\n1,A\n2,B, C\n",
    "Row 3: there are 4 cells for 3 columns": "mmsi,name,tonnage\n1,A,\n2,B, C,\n",
    "Row 3: the file ends in the middle": "mmsi,name\n1,A\n3160",
    "Row 2: a quotation mark is never closed": 'mmsi,name\n1,"A\n2,B\n',
    "Row 2: text follows a closing quotation mark": 'mmsi,name\n1,"A" B\n',
    "Row 2, column B: the cell holds a NUL": "mmsi,name\n1,A\0\n",
    "Row 2, column B: the cell has more than 10,000": "mmsi,name\n1," + "x" * 10_001,
    "Row 2: the row is too long": "mmsi,name\n" + "," * 5_000_000,
    "Row 1, column GS: the table has more than 200 columns": "mmsi" + ",a" * 200,
    "Row 2: this is not one whole JSON object": '{"mmsi": 1}\n{"mmsi": 31',
    "Row 1: this is not one whole JSON object": '{"a":' * 100_000,
    "Row 3: this is not one whole JSON object": '{"a": 1}\n\n{"a": "\\ud800"}',
    "Row 1: this is not one": '// ships\n{"mmsi": 1, "name": "A"}',
    "Row 1: an object has the same key twice": '{"mmsi": 1, "mmsi": 2}',
    "Row 201, column GS": "".join(f'{{"k{n}": 1}}\n' for n in range(201)),
}


@pytest.mark.parametrize("message", REFUSED)
def test_the_refusal_names_the_file_and_the_cause(refusal, message):
    said = refusal(REFUSED[message], name="ships.csv")
    assert said.startswith("ships.csv: ")
    assert message in said


def test_what_is_no_file(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(TableError, match="no such file"):
            open_table(path)


def test_a_file_too_large(tmp_path):
    path = tmp_path / "large.csv"
    path.touch()
    os.truncate(path, limits.MAX_FILE_BYTES + 1)
    with pytest.raises(TableError, match="larger than 200 MB"):
        open_table(path)


def test_a_table_at_the_limits_is_read(read, refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 3)
    content = "mmsi" + ",a" * 199 + "\n" + ("x" * 10_000 + ",1" * 199 + "\n") * 3
    assert read(content).row_count == 3
    assert "Row 5: the table has more than 3 rows" in refusal(content + "1\n")


def test_misfits_can_be_set_aside(read):
    table = read("mmsi,name\n1,A\n2,B, C\n3,D\n4", skip_misfits=True)
    assert list(table) == [(2, ["1", "A"]), (4, ["3", "D"])]
    assert [misfit[:2] for misfit in table.misfits()] == [(3, ["2", "B", " C"]), (5, ["4"])]
    assert (table.row_count, table.misfit_count) == (2, 2)


def test_short_rows_are_mentioned(read):
    table = read("mmsi,name\n1\n2,B\n")
    assert list(table) == [(2, ["1", ""]), (3, ["2", "B"])]
    assert "fewer cells than the header: 1, from row 2" in table.notes[0]


def read_or_refused(read, content):
    with suppress(TableError):
        table = read(content)
        rows = list(table)
        assert len(rows) == table.row_count
        assert all(len(cells) == len(table.headers) for _, cells in rows)


FRAGMENTS = [*',;\t"\r\n{}[]:1é\0\ufeff\x1a ', "mmsi", "name", "sep=", '{"a":', '{"":']


@settings(max_examples=400)
@given(st.binary() | st.lists(st.sampled_from(FRAGMENTS), max_size=30).map("".join))
def test_garbage(read, content):
    read_or_refused(read, content)


SHIPS = {"Ships": [["mmsi", "name"], [1.5, "A"]]}


@pytest.mark.parametrize("make", [xlsx, ods, xls])
@settings(max_examples=20)
@given(place=st.floats(0, 1), noise=st.binary(min_size=1, max_size=8))
def test_workbooks_with_damaged_bytes(read, make, place, noise):
    book = make(SHIPS)
    start = int(len(book) * place)
    read_or_refused(read, book[:start] + noise + book[start + len(noise) :])


@pytest.mark.parametrize("old", ["A2", "1.5", 'r="2"', "<v>1<", 't="s"', "<sheetData>"])
@pytest.mark.parametrize("new", ["", "-1", "1e999", "nan", 'r="x"', "<v>99<", "<si>", "é"])
def test_workbooks_with_damaged_xml(read, old, new):
    read_or_refused(read, edited(xlsx(SHIPS), "xl/worksheets/sheet1.xml", old, new))
