"""An invented AIS log, mixed as a coast guard's feed is."""

from collections.abc import Iterator, Sequence
from itertools import count, islice
from pathlib import Path
from random import Random

from pyais.encode import DATA_DICT, encode_dict

from benchmarks.invention.fleet import Ship
from benchmarks.invention.names import vessel_name
from identities.formats.text import to_ascii

_START = 1_767_225_600
_LINES_A_SECOND = 12
_SHARE_OF_STATIC = 0.08
_ONE_MISNAMED_IN = 50


def write_log(file: Path, ships: Sequence[Ship], lines: int) -> int:
    """The ships, and as many foreign ones. Gives how many send another's name."""
    random = Random("traffic")
    misnamed = ships[::_ONE_MISNAMED_IN]
    stations = [
        _sentences(random, ship.number, "XQ ZJ" if ship in misnamed else ship.name, ship.call_sign)
        for ship in ships
    ]
    stations += (
        _sentences(random, f"366{serial:06}", vessel_name(random), "")
        for serial in range(len(ships))
    )
    with file.open("w") as text:
        for place, sentence in enumerate(islice(_traffic(random, stations), lines)):
            text.write(f"{sentence},r003160011,{_START + place // _LINES_A_SECOND}\n")
    return len(misnamed)


def _sentences(random: Random, number: str, name: str, call_sign: str) -> list[list[str]]:
    sent = to_ascii(name).upper()[:20]
    position: DATA_DICT = {"type": 1, "lat": random.uniform(43, 49), "lon": -63.5}
    static: DATA_DICT = {"type": 5, "shipname": sent, "callsign": call_sign}
    return [
        encode_dict({"mmsi": number, **fields}, sentence_type="VDM", seq_id=serial)
        for fields, serial in ((position, None), (static, random.randrange(10)))
    ]


def _traffic(random: Random, stations: list[list[list[str]]]) -> Iterator[str]:
    """Each station names itself first, so that a short log has them all too."""
    for turn in count():
        for position, static in stations:
            yield from static if not turn or random.random() < _SHARE_OF_STATIC else position
