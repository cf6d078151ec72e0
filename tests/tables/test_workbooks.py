from datetime import date, datetime

import pytest

from registry.tables import DecimalColumn, limits
from tests.tables.files import edited, ods, xls, xlsx

every_format = pytest.mark.parametrize("make", [xlsx, xls, ods])
SHEET = "xl/worksheets/sheet1.xml"
SMALL = {"Ships": [["mmsi"], [1]]}


@every_format
def test_cells_come_as_text(make, read):
    moment = datetime.fromisoformat("2019-04-03T10:30:00")
    row = [316001008.0, "003160011", "Bélé  &\nson", 19.68, date(2019, 4, 3), moment, True]
    table = read(make({"Ships": [["mmsi", *"bcdefg"], row]}))
    assert table.format == make.__name__
    texts = ["316001008", "003160011", "Bélé  &\nson", "19.68", "2019-04-03"]
    assert list(table) == list(table) == [(2, [*texts, "2019-04-03T10:30:00", "true"])]


@every_format
def test_a_numeric_cell_is_never_taken_for_thousands(make, read):
    [(_, [number]), (_, [typed])] = read(make({"Ships": [["tonnage"], [1.234], ["19,68"]]}))
    column = DecimalColumn()
    column.observe(number)
    column.observe(typed)
    assert (column.parse(number), column.parse(typed)) == ("1.234", "19.68")


@every_format
def test_the_table_is_found_past_a_cover_a_title_and_gaps(make, read):
    ships = [["Register"], [""], ["", "MMSI", "", "Name"], [""], ["", 1, "", "A"], ["", 2]]
    table = read(make({"Blank": [], "Cover": [["Hi"], ["All"]], "Ships": ships, "Old": ships}))
    assert (table.sheet, table.headers) == ("Ships", ["MMSI", "Name"])
    assert list(table) == [(5, ["1", "A"]), (6, ["2", ""])]
    assert table.notes == ["Only the sheet “Ships” was read. Passed over: Cover, Old."]


def test_a_visible_sheet_is_preferred(read):
    assert read(xlsx({"Old": [["mmsi"], [2]], **SMALL}, hidden=["Old"])).sheet == "Ships"


def test_dates_counted_from_1904(read):
    book = xlsx({"Ships": [["mmsi"], [date(2019, 4, 3)]]}, date_1904=True)
    assert list(read(book)) == [(2, ["2019-04-03"])]


def test_an_error_cell_is_not_taken_for_an_empty_one(read):
    book = edited(xlsx(SMALL), SHEET, '<c r="A2"><v>1', '<c r="A2" t="e"><v>#REF!')
    assert list(read(book)) == [(2, ["#REF!"])]


@pytest.mark.parametrize(("result", "text"), [("<v>2</v>", "2"), ("<v/>", "=1+1")])
def test_a_formula_gives_its_saved_result_or_else_itself(read, result, text):
    book = edited(xlsx(SMALL), SHEET, "<v>1</v>", f"<f>1+1</f>{result}")
    assert list(read(book)) == [(2, [text])]


def test_an_ods_comment_is_not_part_of_its_cell(read):
    comment = "<office:annotation><text:p>Check</text:p></office:annotation><text:p>mmsi"
    assert read(edited(ods(SMALL), "content.xml", "<text:p>mmsi", comment)).headers == ["mmsi"]


@every_format
def test_empty_and_cut_off_workbooks(make, refusal):
    assert "is empty" in refusal(make({"Blank": []}))
    whole = make(SMALL)
    assert "cut off" in refusal(whole[: len(whole) // 2])


def test_one_far_cell(read, refusal):
    def with_cell(column):
        row = f'<row r="1048576"><c r="{column}1048576"><v>2</v></c></row></sheetData>'
        return edited(xlsx(SMALL), SHEET, "</sheetData>", row)

    assert list(read(with_cell("A"))) == [(2, ["1"]), (1048576, ["2"])]
    assert "Row 1048576, column XFD: the table has more than 200" in refusal(with_cell("XFD"))


def repeated(rows, columns, content='office:value-type="float" office:value="2"'):
    row = (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}" {content}/></table:table-row></table:table>'
    )
    return edited(ods(SMALL), "content.xml", "</table:table>", row)


def test_ods_repeats(read, refusal, monkeypatch):
    assert list(read(repeated(2, 1))) == [(2, ["1"]), (3, ["2"]), (4, ["2"])]
    assert read(repeated(10**9, 10**9, content="")).row_count == 1
    assert "more than 2,000,000 rows" in refusal(repeated(10**9, 1))
    assert "more than 200 columns" in refusal(repeated(1, 10**9))
    monkeypatch.setattr(limits, "MAX_GRID_CELLS", 1000)
    assert "expands to more than 1,000 cells" in refusal(repeated(100, 100))


def test_a_zip_bomb(refusal):
    book = edited(xlsx(SMALL), SHEET, "<sheetData>", "<sheetData>" + " " * 22_000_000)
    assert "unpacks to more than 20 MB" in refusal(book)


def test_entities_are_not_expanded(refusal):
    book = edited(xlsx(SMALL), SHEET, "<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet')
    assert "damaged" in refusal(book)


@every_format
def test_a_long_cell(make, refusal):
    book = make({"Ships": [["mmsi", "name"], [1, "x" * 10_001]]})
    assert "Row 2, column B: the cell has more than 10,000 characters" in refusal(book)
