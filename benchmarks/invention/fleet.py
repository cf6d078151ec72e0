"""A whole invented register, as a file to import."""

import csv
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from heapq import merge
from itertools import islice
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from benchmarks.invention.names import coined, skewed
from benchmarks.invention.ships import ship_answers
from identities.formats.codes import INDIVIDUAL_CLASSES
from identities.formats.names import name_key
from identities.formats.series import Block, Series

_SAMPLE = 3000
_MID = "316"
_CALL_SIGN_STARTS = [
    start + letter for start in ("CF", "CG", "CH", "VA", "VC") for letter in "ABCDEFGHJKLMNPRSTW"
]
_COLOURS = ("White", "Blue", "Dark green", "Red", "Black", "Grey", "White and blue", "Yellow")
_PORTS = [coined(Random(seed)) for seed in range(300)]
_FIRST_DAY = date(1999, 2, 1)


class Ship(NamedTuple):
    number: str
    name: str
    namesakes: int
    """How many ships of the register bear the name, this one among them."""
    call_sign: str = ""
    description: str = ""
    beacon: str = ""
    people: tuple[str, ...] = ()
    """Its emergency contact's name, its owner's e-mail address and a telephone's last digits."""


@dataclass(frozen=True)
class Fleet:
    file: Path
    size: int
    sample: list[Ship]
    """Taken at random, to be asked for."""


def write_fleet(file: Path, size: int, *, holes: bool = True) -> Fleet:
    random = Random(size)
    sampled = set(random.sample(range(size), min(size, _SAMPLE)))
    sample = []
    with file.open("w", newline="", encoding="utf-8") as text:
        writer = csv.writer(text)
        for place, number in enumerate(_numbers(random, size, holes)):
            row = _row(random, place, number)
            if not place:
                writer.writerow(row.keys())
            writer.writerow(row.values())
            if place in sampled:
                sample.append(_ship(row))
    random.shuffle(sample)
    counts = _count_names(file, {name_key(ship.name) for ship in sample})
    counted = [ship._replace(namesakes=counts[name_key(ship.name)]) for ship in sample]
    return Fleet(file, size, counted)


def write_changed(fleet: Fleet, file: Path) -> int:
    """The fleet's file, with another emergency contact in every hundredth row. Gives how many."""
    with (
        fleet.file.open(newline="", encoding="utf-8") as source,
        file.open("w", newline="", encoding="utf-8") as text,
    ):
        rows, writer = csv.reader(source), csv.writer(text)
        writer.writerow(header := next(rows))
        for place, row in enumerate(rows, 1):
            if place % 100 == 0:
                row[header.index("emergency_name")] = "Newcomer, Ashore"
                row[header.index("emergency_phone")] = "+19025550199"
            writer.writerow(row)
    return fleet.size // 100


def _ship(row: dict[str, Any]) -> Ship:
    kind = INDIVIDUAL_CLASSES.labels[row["individual_class"]].rpartition("/")[2]
    feet, port = round(row["length_m"] / 0.3048), row["home_port"]
    description = f"{row['hull_colour']} {kind} about {feet} ft out of {port}" if port else ""
    people = (row["emergency_name"], row["applicant_email"], row["emergency_phone"][-7:])
    return Ship(
        row["number"], row["name"], 0, row["call_sign"], description, row["beacons"], people
    )


def _numbers(random: Random, size: int, holes: bool) -> Iterator[str]:
    """The lowest ones. One in a hundred is of Type 1, and leaves a hole somewhere in Type 0.

    So 900,000 ships fill 99% of the 900,000 numbers of Type 0.
    """
    gaps = set(random.sample(range(size), size // 100 if holes else 0))
    ordinary = enumerate(islice(Block(Series.SHIP_TYPE_0, _MID).numbers(), size))
    return merge(
        (number for place, number in ordinary if place not in gaps),
        islice(Block(Series.SHIP_TYPE_1, _MID).numbers(), len(gaps)),
    )


def _row(random: Random, place: int, number: str) -> dict[str, Any]:
    serial, start = divmod(place // 3, len(_CALL_SIGN_STARTS))
    is_described = random.random() < 0.6
    return {
        "number": number,
        "assigned_on": _FIRST_DAY + timedelta(random.randrange(9000)),
        "call_sign": "" if place % 3 else f"{_CALL_SIGN_STARTS[start]}{2000 + serial}",
        "official_number": 100_000 + place if random.random() < 0.4 else "",
        **ship_answers(random),
        "hull_colour": skewed(random, _COLOURS) if is_described else "",
        "home_port": skewed(random, _PORTS) if is_described else "",
        "beacons": "" if place % 10 else _serial_beacon(place),
    }


def _serial_beacon(serial: int) -> str:
    """The serial user protocol: country, protocol, a float-free EPIRB, its serial and a homer."""
    return f"{int(f'1{int(_MID):010b}0110100{serial:020b}{1:022b}', 2):015X}"


def _count_names(file: Path, keys: set[str]) -> Counter[str]:
    """A second pass, so that a million names are never held in memory."""
    with file.open(newline="", encoding="utf-8") as text:
        rows = csv.reader(text)
        column = next(rows).index("name")
        return Counter(key for row in rows if (key := name_key(row[column])) in keys)
