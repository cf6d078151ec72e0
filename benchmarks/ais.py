"""The figures of `nmid check-ais`."""

import json
from collections.abc import Iterator
from statistics import median

from benchmarks.client import WrongAnswer
from benchmarks.figures import Figure, Target, rounded
from benchmarks.invention.traffic import write_log
from benchmarks.plan import Plan
from benchmarks.registers import Register

_TURNS = 3


def ais_figures(plan: Plan, register: Register) -> Iterator[Figure]:
    installation, ships = register.installation, register.fleet.sample
    long, short = installation.folder / "long.nmea", installation.folder / "short.nmea"
    misnamed = write_log(long, ships, plan.ais_lines)
    write_log(short, ships, plan.ais_lines // 10)
    ours, bare = [], []
    for _turn in range(min(plan.turns, _TURNS)):
        bare.append(installation.python("benchmarks.bare_pyais", long).seconds)
        done = installation.nmid("check-ais", long, "--format", "jsonl")
        ours.append(done.seconds)
        found = [json.loads(line)["finding"] for line in done.output.splitlines()]
        if found != ["name_differs"] * misnamed:
            raise WrongAnswer(f"{misnamed} names differ, and the check said: {done.output[:300]}")
    rates = (f"{plan.ais_lines / median(seconds):,.0f}" for seconds in (ours, bare))
    share, detail = 100 * median(bare) / median(ours), " / ".join(rates) + " lines a second"
    yield Figure("AIS log, to bare pyais", detail, share, Target("≥", 70, "%"))
    peaks = []
    for log in (short, long):
        installation.peak_megabytes.pop("check-ais")
        installation.nmid("check-ais", log, "--save")
        peaks.append(installation.peak_megabytes["check-ais"])
        log.unlink()
    detail = f"{rounded(peaks[1])} / {rounded(peaks[0])} MB"
    growth = peaks[1] / peaks[0]
    yield Figure("AIS log, memory with ten times the lines", detail, growth, Target("≤", 1.1, "×"))
