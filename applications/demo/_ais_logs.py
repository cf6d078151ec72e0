"""Two invented AIS logs: one that the demo has saved, and a later one for its user to upload."""

import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from pyais import encode_dict

from identities import register
from identities.ais.checking import check_logs
from identities.formats.text import to_ascii
from identities.models import Assignment

_MINUTE, _HOUR = 60, 3600

_Sent = dict[str, Any]


def hear(ships: list[Assignment]) -> None:
    """In the later log, the first two owners have put their sets right."""
    active = [ship for ship in ships if ship.is_active]
    for ship in active[5:8]:  # so that there are owners to write to
        register.amend(ship, {"applicant_email": f"owner{ship.pk}@example.org"}, register.Cause())
    renamed, miskeyed, shared, *others = (_as_registered(ship) for ship in active[5:40])
    signed = next(ship for ship in others if ship["callsign"])
    others.remove(signed)
    still_wrong = [
        signed | {"callsign": "XX9999"},
        shared,
        shared | {"shipname": "SECOND HAND"},
        _as_registered(next(ship for ship in ships if not ship.is_active)),
        {"mmsi": f"{miskeyed['mmsi'][:3]}777123", "shipname": "NEVER APPLIED"},
        {"mmsi": "1193046", "shipname": "FRESH FROM THE BOX"},
    ]
    wrong_digit = f"{miskeyed['mmsi'][:3]}8{miskeyed['mmsi'][4:]}"
    faults = [renamed | {"shipname": "FORMER GLORY"}, miskeyed | {"mmsi": wrong_digit}]
    now = int(time.time())
    with TemporaryDirectory() as folder:
        earlier = Path(folder, "invented-harbour.nmea")
        earlier.write_text("".join(_lines([*others, *still_wrong, *faults], now - 3 * _HOUR)))
        check_logs([earlier], save=True)
    later = _lines([*others, *still_wrong, renamed, miskeyed], now - _HOUR)
    (settings.DATA_DIR / "invented-ais.nmea").write_text("".join(later))


def _as_registered(ship: Assignment) -> _Sent:
    name, call_sign = to_ascii(ship.station.name).upper()[:20], ship.station.parsed.call_sign or ""
    return {"mmsi": ship.number, "shipname": name, "callsign": call_sign}


def _lines(stations: list[_Sent], start: int) -> Iterator[str]:
    yield "# An invented log. None of these vessels exists.\n"
    for turn in range(6):
        for station in stations:
            sentences = encode_dict({"type": 5, **station}, sentence_type="VDM", seq_id=turn)
            yield from (f"{each},rEXAMPLE,{start + turn * 6 * _MINUTE}\n" for each in sentences)
