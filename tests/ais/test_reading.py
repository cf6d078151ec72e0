import gzip
from datetime import UTC, datetime

import pytest
from django.core.management import CommandError
from hypothesis import given, settings
from hypothesis import strategies as st

from identities.ais import _logs, _traffic
from identities.formats._ais.nmea import NmeaReader
from tests.ais.logs import checked, findings_in, kinds, position, run, sentences, static, text_of
from tests.support.records import make_ship
from tests.tables import files

NUMBER = "316777001"
NOON = datetime(2023, 1, 11, 12, tzinfo=UTC)
EPOCH = int(NOON.timestamp())
HEARD = static(NUMBER, "PAPER PETREL", "CFA1234", 9074729)
TABLE = (
    "MMSI,BaseDateTime,LAT,VesselName,IMO,CallSign\n{},{},44.1,PAPER PETREL,IMO9074729,CFA1234\n"
)
FOUND = {
    "number": NUMBER,
    "finding": "unassigned",
    "heard": "PAPER PETREL",
    "messages": 1,
    "call_sign": "CFA1234",
    "imo_number": "9074729",
}
DATED = FOUND | dict.fromkeys(("first_heard", "last_heard"), NOON.isoformat())


def read(text):
    reader = NmeaReader()
    return list(reader.messages(text.encode().splitlines())), reader.unreadable


@pytest.mark.parametrize(
    "line",
    [
        f"{{}},r003669987,{EPOCH}",
        f"{{}},x259906,s28320,d-098,T33.71033565,r003669973,{EPOCH}",
        f"{{}};{EPOCH}",
        f"\\s:2573535,c:{EPOCH}*08\\{{}}",
        f"\\c:{EPOCH}000*55\\{{}}",
        f"{EPOCH}.25 {{}}",
        "2023-01-11 12:00:00 {}",
        "[20230111T120000.000Z] {}",
        '2023-01-11T08:00:00-04:00,"{}"',
    ],
)
def test_the_time_is_found_wherever_a_receiver_puts_it(check, line):
    assert check([line.format(part) for part in HEARD]) == [DATED]


@pytest.mark.parametrize("seconds", [1, 1_999_999_999])
def test_a_time_that_cannot_be_right_is_no_time(check, seconds):
    assert check([f"\\c:{seconds}*00\\{part}" for part in HEARD]) == [FOUND]


@pytest.mark.parametrize(
    "encode",
    [
        str.encode,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").strip().encode(),
        lambda text: gzip.compress(text.encode()),
        lambda text: gzip.compress(text[:50].encode()) + gzip.compress(text[50:].encode()),
    ],
)
def test_any_way_of_saving_a_log(check, encode):
    assert check(encode(text_of(["# A comment"], HEARD))) == [FOUND]
    assert check(encode(TABLE.format(NUMBER, "2023-01-11T12:00:00"))) == [DATED]


def test_each_message_that_names_its_sender(check):
    heard = check(
        sentences("316777002", 24, partno=0, shipname="CLASS B"),
        sentences("316777002", 24, partno=1, callsign="CFB2345"),
        sentences("316777003", 19, shipname="EXTENDED"),
        sentences("993161001", 21, name="IMAGINARY SHOAL NORT", name_ext="H BUOY"),
        sentences("003160011", 4),
        sentences("111316501", 9),
    )
    assert {each["number"]: (each.get("heard"), each.get("call_sign")) for each in heard} == {
        "003160011": (None, None),
        "111316501": (None, None),
        "316777002": ("CLASS B", "CFB2345"),
        "316777003": ("EXTENDED", None),
        "993161001": ("IMAGINARY SHOAL NORTH BUOY", None),
    }


@pytest.mark.parametrize(
    "tags",
    [
        ("{},rA", "{},rB", "{},rA", "{},rB"),
        ("\\s:A*00\\{}", "\\s:B*00\\{}", "\\s:A*00\\{}", "\\s:B*00\\{}"),
        ("\\g:1-2-7,s:A*0\\{}", "\\g:1-2-8,s:A*0\\{}", "\\g:2-2-7*0\\{}", "\\g:2-2-8*0\\{}"),
    ],
)
def test_two_stations_may_use_one_serial_at_once(tags):
    one, other = static("316777001", "ONE"), static("316777002", "OTHER")
    parts = (one[0], other[0], one[1], other[1])
    messages, unreadable = read("\n".join(map(str.format, tags, parts)))
    assert [(each.number, each.name) for each in messages] == [
        (316777001, "ONE"),
        (316777002, "OTHER"),
    ]
    assert unreadable == 0


def test_a_tag_on_the_first_part_alone_dates_the_message():
    [message], unreadable = read(f"\\s:A,c:{EPOCH}*00\\{HEARD[0]}\n{HEARD[1]}")
    assert (message.at, message.name, unreadable) == (EPOCH, "PAPER PETREL", 0)


def test_an_unreadable_line_is_counted_and_makes_no_finding(log):
    [good] = position(NUMBER)
    bad = [
        "A receiver’s banner",
        good.replace(",A,1", ",A,2"),
        good[:30],
        checked("!AIVDM,1,1,,A,14f6,0"),
        checked("!AIVDM,1,1,,A,NFWfspvw,0"),
        static("316777002", "LOST START")[1],
        static("316777003", "LOST END")[0],
        "\0" * 4096,
    ]
    not_counted = ["", "# A comment", checked("$GPZDA,120000,11,01,2023,00,00")]
    path = log([*bad, *not_counted, good])
    assert kinds(findings_in(path)) == [(NUMBER, "unassigned")]
    assert f"Unreadable lines, passed over: {len(bad)}\n" in run(path)[0]


@settings(max_examples=150)
@given(st.integers(0, 9), st.text("0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVW`abcw", max_size=80))
def test_any_payload_is_read_or_counted(fill, payload):
    for start in "15BCEH":
        messages, unreadable = read(checked(f"!AIVDM,1,1,,A,{start}{payload},{fill}"))
        assert len(messages) + unreadable == 1


@pytest.mark.parametrize(
    ("number", "time"),
    [
        ("316777001.0", "2023-01-11 12:00:00 UTC"),
        ('"316,777,001"', str(EPOCH)),
        ("316 777 001", "2023/01/11 12:00"),
        (NUMBER, "11 Jan 2023 12:00 PM"),
        (NUMBER, "44937.5"),
    ],
)
def test_a_table_as_a_spreadsheet_left_it(check, number, time):
    assert check(TABLE.format(number, time)) == [DATED]


def test_a_day_and_month_are_told_apart_by_the_rest_of_their_column(check, log):
    ambiguous = TABLE.format(NUMBER, "11/01/2023 12:00:00")
    assert check(ambiguous) == [FOUND]
    assert "Times such as “11/01/2023 12:00:00” are unclear" in run(log(ambiguous))[1]
    assert check(f"{ambiguous}244000001,13/01/2023 00:00:00,,,,\n") == [DATED]


@pytest.mark.parametrize("damage", [b"\0", "é".encode() + b"\xff", "Рове".encode("cp1251")])
def test_a_damaged_row_does_not_stop_a_table(check, damage):
    whole = TABLE.format(NUMBER, "2023-01-11T12:00:00").encode()
    assert check(whole + b"244000001,,," + damage + b",,\n") == [DATED]


def test_a_workbook_and_json_lines(check):
    rows = [["Harbour traffic"], ["mmsi", "Ship name"], [3160011, "@@@@"], [316777001, "Unknown"]]
    lines = '{"mmsi": 3160011}\n{"mmsi": 316777001, "shipname": null}\n'
    for content in (files.xlsx({"AIS": rows}), lines):
        assert check(content) == [
            {"number": number, "finding": "unassigned", "messages": 1}
            for number in ("003160011", NUMBER)
        ]


def test_a_row_with_no_number_is_counted(log):
    path = log(TABLE.format(NUMBER, "") + "3.16E+08,,,,,\n,,,A NAME,,\n1,2,3,4,5,6,7,8\n")
    assert "Unreadable lines, passed over: 3\n" in run(path)[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        ("Dear Sir,\nThis is a letter.\n", "no AIVDM sentences, and no column headed MMSI"),
        (b"%PDF-1.7\n", "is PDF.*no AIS sentences"),
        ("mmsi,name,owner\n316000001,Paper Petrel,Ida\n", "a register, and not an AIS log"),
        ("MMSI,BaseDateTime\n", "no AIS message that can be read"),
        (text_of(HEARD[:1]), "no AIS message that can be read. Lines passed over: 1"),
        (gzip.compress(text_of(HEARD).encode())[:-12], "damaged or cut off"),
        (text_of(HEARD, ["x" * 65_537]), "A line is longer than 65536 characters"),
        (gzip.compress(b"\n" * 1024 * 1024) * 101, "unpacks to more than 100 MB"),
    ],
    ids=range(9),
)
def test_a_refusal_names_the_file_and_the_cause(log, content, cause):
    with pytest.raises(CommandError, match=f"^harbour.log: .*{cause}"):
        run(log(HEARD), log(content, name="harbour.log"), "--save")
    assert make_ship(chosen=NUMBER), "the good log beside it was not saved"


def test_the_longest_line_is_only_passed_over(check):
    assert check(["x" * 65_536], HEARD) == [FOUND]


def test_a_file_past_the_limit_is_refused_unread(log):
    path = log(HEARD)
    with path.open("ab") as file:
        file.truncate(_logs.MOST_MEGABYTES * 1024 * 1024 + 1)
    with pytest.raises(CommandError, match="larger than 1000 MB"):
        run(path)


def test_too_many_stations_are_refused(log, monkeypatch):
    monkeypatch.setattr(_traffic, "MOST_NUMBERS", 2)
    with pytest.raises(CommandError, match="Too many stations"):
        run(log(*(position(f"31677700{digit}") for digit in "123")))


def test_sent_text_stays_text(log, capfdbinary):
    path = log("mmsi,name\n316777001,=1+1\x1b[2J\n")
    assert "“=1+1 [2J”" in run(path)[0]
    run(path, "--format", "csv")
    assert b"316777001,unassigned,'=1+1 [2J," in capfdbinary.readouterr().out
