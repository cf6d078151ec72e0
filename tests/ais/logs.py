"""Invented AIS traffic."""

import io
import json
from datetime import datetime
from functools import reduce
from operator import xor

from django.core.management import call_command
from pyais import encode_dict


def checked(body):
    return f"{body}*{reduce(xor, body.lstrip('!$').encode()):02X}"


def sentences(number, kind, at=None, serial=1, **fields):
    """With `at`, each has a station and a time after it, as the US Coast Guard's feed does."""
    lines = encode_dict({"type": kind, "mmsi": number, **fields}, "AI", "VDM", seq_id=serial)
    seconds = at.timestamp() if isinstance(at, datetime) else at
    return [f"{line},rTEST,{seconds:.0f}" if at else line for line in lines]


def position(number, at=None):
    return sentences(number, 1, at, lat=44.123456, lon=-63.654321)


def static(number, name="", call_sign="", imo=0, at=None, serial=1):
    return sentences(number, 5, at, serial, shipname=name, callsign=call_sign, imo=imo)


def text_of(*messages):
    return "".join(f"{line}\n" for lines in messages for line in lines)


def run(*arguments):
    """What `nmid check-ais` wrote to standard output, and to standard error."""
    out, err = io.StringIO(), io.StringIO()
    call_command("check_ais", *map(str, arguments), stdout=out, stderr=err)
    return out.getvalue(), err.getvalue()


def findings_in(*arguments):
    return [json.loads(line) for line in run(*arguments, "--format", "jsonl")[0].splitlines()]


def kinds(findings):
    return [(each["number"], each["finding"]) for each in findings]
