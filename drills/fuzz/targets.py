"""Each target: its properties, and the inputs from which the fuzzer starts."""

import gzip
import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from drills.fuzz import tables, traffic, values
from tests.ais.logs import position, sentences, static, text_of
from tests.tables import files

_SLOW_SECONDS = 2.0
_LONGEST_CELL = 10_000


@dataclass(frozen=True)
class Target:
    properties: Callable[[bytes], None]
    seeds: list[bytes]
    longest: int

    def check(self, data: bytes) -> None:
        started = time.process_time()
        self.properties(data)
        assert time.process_time() - started < _SLOW_SECONDS, "this input is slow"


def _of_text(properties: Callable[[str], None], seeds: str, longest: int = 120) -> Target:
    def check(data: bytes) -> None:
        text = data.decode(errors="ignore")
        # Patterns that backtrack show only in long runs, which a fuzzer seldom builds by itself.
        if text.count("~") == 2:
            before, run, after = text.split("~")
            text = before + run * (_LONGEST_CELL // max(len(run), 1)) + after
        properties(text)

    return Target(check, [seed.encode() for seed in (*seeds.split("|"), "1~1 ~x")], longest)


_ROWS = [["Fleet"], ["MMSI", "Name", "Built"], [316000001, "Été\n2", date(2019, 4, 3)], [1.5, True]]
_CSV = 'MMSI,Name,Tonnage\r\n316000001,"Été, ""2""\n",1.5\r\n\'=1,x\r\n'
_NMEA = text_of(
    static("316000001", "PAPER PETREL", "CFA2345", 9074729, at=1_700_000_000),
    position("316000001"),
    sentences("316000002", 24, partno=0, shipname="TIN TERN"),
    sentences("993161001", 21, name="IMAGINARY SHOAL"),
)

TARGETS = {
    "pasted-text": _of_text(
        traffic.pasted_text,
        "Mayday this is Paper Petrel, Charlie Foxtrot two three, 44 30 N 063 24 W|"
        "white sloop about 32 ft out of Westport 902-555-0101 a@example.org 316?00001|"
        "$CDDSC,16,0031600010,12,12,00,1443006324,2019,3160000010,01,S,E*00 "
        "$CDDSE,1,1,A,0031600010,00,45894494*00|"
        "DISTRESS COSPAS-SARSAT INITIAL ALERT\nHEX ID 278C000000FFBFF\n"
        "DOPPLER A - 44 30.1N 063 24.2W|" + _NMEA,
        400,
    ),
    "ais-logs": Target(
        traffic.ais_log,
        [
            re.sub(r"\*..", "*??", "\\g:1-2-7,s:A,c:1700000000*00\\" + _NMEA).encode(),
            f"2023-01-11 12:00:00 {_NMEA}".encode("utf-16"),
            gzip.compress(_NMEA.encode(), mtime=0),
            b"MMSI,BaseDateTime,VesselName,IMO\n316000001,2023-01-11T00:00:00,A@B,IMO9074729\n"
            b"3160011.0,13/01/2023 1:02 PM,,\n",
        ],
        2000,
    ),
    "numbers": _of_text(
        values.numbers,
        "316 001 008|MMSI: 003160011|3.16001008E+08|316,001,008|3160011.0|9931610010|111316501|"
        "970010001|983160001|831600001|031600001|３１６００１００８|'316OO1008",
    ),
    "beacons": _of_text(
        values.beacons,
        "A78D0 1234 5678 D1|HEX ID: 278C000000FFBFF|A794000000000000000000F|0xA788000000000D1|"
        "FFFE2F53C6F801000000000000000|93C6000000000000000000000000FF|279E0000003FDFF",
    ),
    "positions": _of_text(
        values.positions,
        "44 38 52 N|-63.5714|63°34'17\" W|4438.87N|N 44 deg 38,5 min|44d38m52s N|1e-07|180 Ouest",
    ),
    "details": _of_text(
        values.details,
        "CFA 1234|CKZ99|+1 (902) 555-0101 x12|011 44 20 7946 0000|IMO 9074729|O.N. 812345|"
        "1,23,456.5|30' 6\"|9,2 m|IC: 1234A-XY9|S 12345|431600010-12|CA-03|BE1G2|H24",
    ),
    "text": _of_text(
        values.free_text,
        "M/V L'Étoile II|Smith, Ann|call (902) 555-0101 or a@example.org|156.8 - 157.1 MHz|"
        "e\u0301\u200b \r\n x|316?01*",
    ),
    "cells": _of_text(
        tables.cells,
        "2019-04-03|03/04/2019\n13/04/2019|3 avril 19|Apr 3, 2019 10:00|20190403|1.234,5\n1,234|"
        "-1 234.5|1e3",
    ),
    "text-files": Target(
        tables.any_file,
        [
            *(_CSV.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
            b"sep=;\nFleet\nMMSI;Name\n316000001;A\nMMSI;Name\n",
            b"MMSI\tName\n316000001\tA\n",
            b'{"number": "316000001", "name": "\\u00e9", "a": [1, {"b": null}], "c": 1e3}\n{}\n',
            b"A;PETREL;;;316000001" + b";" * 30 + b"\r\n",
            files.xlsx({"Ships": _ROWS}),
        ],
        6000,
    ),
    "workbooks": Target(
        tables.workbook,
        [
            tables.members_of(files.xlsx({"Ships": _ROWS, "Old": _ROWS[:1]}, hidden=["Old"])),
            tables.members_of(files.ods({"Ships": _ROWS})),
        ],
        10_000,
    ),
}
