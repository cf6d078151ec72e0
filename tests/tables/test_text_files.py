import csv
import io

import pytest

from registry.tables import header_key, open_table

HEADERS = ["MMSI", "Nom du navire"]
ROWS = [["003160011", "L’Étoile, “Bélé”; Œuf"], ["316000002", 'Two\nlines "quoted"']]


def saved(delimiter=",", line_end="\r\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end, quoting=1).writerows(
        [HEADERS, *ROWS]
    )
    return text.getvalue()


def numbers_only(cells):
    if len(cells) == 35:
        return [f"field {n}" for n in range(35)]
    return ["mmsi"] if len(cells) == 1 and cells[0].isdigit() else None


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_delimiters_and_line_ends(read, delimiter, line_end):
    table = read(saved(delimiter, line_end))
    assert (table.delimiter, table.headers) == (delimiter, HEADERS)
    assert table.format == ("tsv" if delimiter == "\t" else "csv")
    assert list(table) == list(table) == [(2, ROWS[0]), (3, ROWS[1])]


@pytest.mark.parametrize(
    ("encoding", "mark"),
    [
        *[(name, mark) for name in ("utf-8", "utf-16-le", "utf-16-be") for mark in ("", "\ufeff")],
        ("utf-32-le", "\ufeff"),
        ("windows-1252", ""),
    ],
)
def test_encodings(read, encoding, mark):
    table = read((mark + saved()).encode(encoding))
    assert (table.encoding, table.headers) == (encoding, HEADERS)
    assert [cells for _, cells in table] == ROWS


@pytest.mark.parametrize("encoding", ["mac-roman", "cp850", "cp437"])
@pytest.mark.parametrize(
    "name", ["Hélène", "ÉTOILE", "Côte", "François", "Müller", "Björn", "Noël"]
)
def test_other_code_pages_must_be_named(read, refusal, encoding, name):
    content = f"mmsi,name\n1,Plain\n2,{name}\n".encode(encoding)
    assert "line 3" in refusal(content)
    assert "--encoding" in refusal(content)
    assert list(read(content, encoding=encoding))[1] == (3, ["2", name])


def test_mixed_or_wrongly_stated_encodings_are_refused(refusal):
    assert "line 3 is not" in refusal("name\nBélé\n".encode() + "Bélé\n".encode("cp1252"))
    assert "Line 2 is not valid utf-8" in refusal("name\nBélé".encode("cp1252"), encoding="utf8")
    assert "cut off" in refusal("name\nBélé".encode("utf-16")[:-1])
    assert "line 2" in refusal("name\nBé".encode()[:-1])


@pytest.mark.parametrize("encoding", ["klingon", "base64", "idna", "undefined", "a\0"])
def test_what_is_no_encoding_is_refused(refusal, encoding):
    assert "is not an encoding" in refusal("name\nA\n", encoding=encoding)


def test_a_late_accent_decides_the_encoding(read):
    content = "name\n" + ("A" * 5000 + "\n") * 300 + "Bélé\n"
    assert list(read(content.encode("cp1252")))[-1] == (302, ["Bélé"])


def test_excels_sep_line(read):
    table = read("sep=;\r\nfirst, or not;second\r\n1,5;2\r\n")
    assert (table.headers, list(table)) == (["first, or not", "second"], [(2, ["1,5", "2"])])


def test_titles_gaps_and_repeated_headers(read):
    table = read(
        "Ships, boats, and rafts\n\n;MMSI;; Name ;\n;1;;A;\n;;;;\n;mmsi;;NAME;\n;2;;B;\n\x1a"
    )
    assert table.headers == ["MMSI", "Name"]
    assert list(table) == [(4, ["1", "A"]), (7, ["2", "B"])]
    assert table.row_count == 2


def test_unfamiliar_headers_are_still_found_below_a_title(read):
    table = read("Our ships\nNr;Schiff;BRZ\n1;A;19,68\n")
    assert (table.headers, list(table)) == (["Nr", "Schiff", "BRZ"], [(3, ["1", "A", "19,68"])])


def test_a_column_without_a_header_is_kept_and_mentioned(read):
    table = read("mmsi,,name\n1,x,A\n")
    assert table.headers == ["mmsi", "(B)", "name"]
    assert table.notes == ["Column B has values but no header."]


def test_spaces_after_commas(read):
    assert list(read('mmsi, name\n1, "A, B"\n')) == [(2, ["1", "A, B"])]


def test_a_delimiter_ending_every_row(read):
    assert list(read("mmsi;name\n1;A;\n2;B;\n")) == [(2, ["1", "A"]), (3, ["2", "B"])]


def test_one_column_with_and_without_a_header(read):
    assert list(read("MMSI\n1\n2", headerless=numbers_only)) == [(2, ["1"]), (3, ["2"])]
    bare = read("1\n\n2", headerless=numbers_only)
    assert (bare.headers, list(bare)) == (["mmsi"], [(1, ["1"]), (3, ["2"])])


@pytest.mark.parametrize("name", ['"BIG" ONE', '"OPEN', '"WHOLE"', "NAME", "'-A, B"])
def test_the_itu_layout_has_no_quoting(read, name):
    cells = ["A", "316000001", name, *[""] * 32]
    table = read((";".join(cells) + "\r\n") * 2, headerless=numbers_only)
    assert list(table) == [(1, cells), (2, cells)]


def test_a_short_row_of_a_fixed_layout_is_refused(refusal):
    content = "A" + ";" * 34 + "\nA;316\n"
    assert "Row 2: there are only 2 cells" in refusal(content, headerless=numbers_only)


def test_json_lines(read):
    table = read(
        '\ufeff{"mmsi": 316001008.0, "ok": true}\r\n\n'
        '{"tags": ["é", {"a": null}], "mmsi": "003160011", "ok": null}'
    )
    assert (table.format, table.headers) == ("jsonl", ["mmsi", "ok", "tags"])
    assert list(table) == [
        (1, ["316001008", "true", ""]),
        (3, ["003160011", "", '["é", {"a": null}]']),
    ]


def test_progress(read):
    reports = []
    list(read("mmsi\n" + "1\n" * 2500).rows(lambda *report: reports.append(report)))
    assert reports == [(1000, 2500), (2000, 2500), (2500, 2500)]


def test_header_key():
    assert header_key(" Numéro  d’appel:") == header_key("NUMERO_D_APPEL") == "numerodappel"
    assert header_key("N° ISMM") == header_key("No. ISMM")


def test_real_registers(shared):
    clean = open_table(shared / "data/canada-ised-register.csv")
    wide = open_table(shared / "data/canada-ised-register-utf16.csv")
    ships = {(cells[0], cells[1]) for _, cells in clean}
    assert len(ships) == 792
    assert {(cells[0], cells[2]) for _, cells in wide} == ships
    assert open_table(shared / "data/austria-list-v-2015.csv").row_count == 316
