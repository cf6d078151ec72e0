"""The figures of imports, exports and batches."""

import json
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from more_itertools import chunked

from benchmarks.client import WrongAnswer
from benchmarks.figures import Figure, Target, rounded
from benchmarks.invention.fleet import write_changed
from benchmarks.raw import raw_dump_seconds, raw_load_seconds
from benchmarks.registers import Register

# Each command, and the lines that it writes besides those of the ships.
_EXPORTS = {
    "Full List V": (("export-itu", "list-v", "--full"), 0),
    "Register export": (("export-register",), 1),
}
_BATCHES_A_TURN = 3
_GROWTH = Target("≤", 12, "×")


def import_figures(large: Register, small: Register) -> Iterator[Figure]:
    seconds, raw = large.import_seconds, raw_load_seconds(large.installation)
    most = 2 if large.installation.postgres_url else 4
    yield _ratio("Import, to the database's own load", seconds, raw, Target("≤", most, "×"))
    yield _ratio("Import, growth", seconds, small.import_seconds, _GROWTH)


def update_figure(large: Register) -> Figure:
    """The whole file again, in which one ship in a hundred has a new emergency contact."""
    changed = write_changed(large.fleet, _output(large))
    large.installation.warm()
    done = large.installation.nmid("import-register", _output(large), "--update")
    _output(large).unlink()
    if f"0 new, {large.fleet.size - changed} unchanged, {changed} " not in done.output:
        raise WrongAnswer(f"The update said: {done.output[-300:]}")
    work = "Update of 1% of the rows, to the import"
    return _ratio(work, done.seconds, large.import_seconds, Target("≤", 1, "×"))


def export_figures(large: Register, small: Register) -> Iterator[Figure]:
    for name, (command, header_lines) in _EXPORTS.items():
        raw = raw_dump_seconds(large.installation, _output(large))
        _check_lines(large, 0)
        seconds = []
        for register in (large, small):
            register.installation.warm()
            done = register.installation.nmid(*command, "--output", _output(register))
            _check_lines(register, header_lines)
            seconds.append(done.seconds)
        yield _ratio(f"{name}, to a raw dump", seconds[0], raw, Target("≤", 8, "×"))
        yield _ratio(f"{name}, growth", seconds[0], seconds[1], _GROWTH)


def report_figure(large: Register) -> Figure:
    raw = raw_dump_seconds(large.installation, _output(large))
    _check_lines(large, 0)
    year = ("--from", "2020-01-01", "--to", "2020-12-31")
    done = large.installation.nmid("report", *year, "--format", "json")
    if not 0 < json.loads(done.output)["active_at_end"]["ship"] < large.fleet.size:
        raise WrongAnswer(f"The report said: {done.output[:300]}")
    return _ratio("A year's report, to a raw dump", done.seconds, raw, Target("<", 1, "×"))


def batch_figure(large: Register, small: Register, batches: int) -> Figure:
    taken: tuple[list[float], list[float]] = ([], [])
    for each in (large, small):
        each.installation.warm()
    for some in chunked(range(batches), _BATCHES_A_TURN):
        for each, times in zip((large, small), taken, strict=True):
            times += each.installation.inside("batches", each.fleet.size, len(some))
    in_large, in_small = (1000 * median(times) for times in taken)
    # "The same" is taken to allow what approval is allowed between a full and an empty series.
    return _ratio("Batch of 100 changes, growth", in_large, in_small, Target("≤", 1.3, "×"), "ms")


def plain_sql_figures(large: Register, turns: int) -> Iterator[Figure]:
    large.installation.warm()
    for name, (plain, orm) in large.installation.inside("plain_sql", turns).items():
        yield _ratio(f"The ORM to plain SQL: {name}", orm, plain, Target("≥", 1.5, "×"), "ms")


def memory_figures(large: Register) -> Iterator[Figure]:
    for command in ("import-register", "export-register", "export-itu", "check-ais", "serve"):
        megabytes = large.installation.peak_megabytes[command]
        yield Figure(f"Peak memory of `{command}`", "", megabytes, Target("<", 300, " MB"))


def _output(register: Register) -> Path:
    return register.installation.folder / "output.csv"


def _check_lines(register: Register, header_lines: int) -> None:
    with _output(register).open("rb") as file:
        ships = sum(1 for _line in file) - header_lines
    _output(register).unlink()
    if ships != register.fleet.size:
        raise WrongAnswer(f"A file of {register.fleet.size} ships has {ships}.")


def _ratio(work: str, ours: float, other: float, target: Target, unit: str = "s") -> Figure:
    return Figure(work, f"{rounded(ours)} / {rounded(other)} {unit}", ours / other, target)
