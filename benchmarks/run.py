"""One run, in order: invent, import, export, serve, and send batches."""

import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import bulk
from benchmarks.ais import ais_figures
from benchmarks.figures import Figure
from benchmarks.first_load import first_load_figures
from benchmarks.installation import new_installation
from benchmarks.invention.fleet import Fleet, write_fleet
from benchmarks.plan import Plan
from benchmarks.recall import recall_figures
from benchmarks.registers import Register, fill
from benchmarks.web import Served, Web


def run(plan: Plan, servers: Mapping[str, str | None]) -> dict[str, list[Figure]]:
    """`servers` gives each database's name, with the address of PostgreSQL or None for SQLite."""
    figures: dict[str, list[Figure]] = {name: [] for name in servers}
    with TemporaryDirectory(prefix="nmid-bench-") as folder:
        say(f"Inventing {plan.ships:,} ships")
        fleets = [
            write_fleet(Path(folder, "large.csv"), plan.ships),
            write_fleet(Path(folder, "small.csv"), plan.ships // 10),
            write_fleet(Path(folder, "sparse.csv"), plan.ships // 100, holes=False),
        ]
        for name, server in servers.items():
            say(f"{name}: importing them")
            for figure in _measure(plan, fleets, server):
                say(f"{name}: {figure.work}: {figure}")
                figures[name].append(figure)
    return figures


def say(progress: str) -> None:
    print(time.strftime("%H:%M:%S"), progress, file=sys.stderr)


def figures_of(plan: Plan, large: Register, small: Register, sparse: Register) -> Iterator[Figure]:
    """What reads the registers as imported comes before what changes them."""
    yield from bulk.import_figures(large, small)
    yield from bulk.export_figures(large, small)
    yield bulk.report_figure(large)
    yield from ais_figures(plan, large)
    yield from _web_figures(plan, large, small, sparse)
    yield bulk.update_figure(large)
    yield bulk.batch_figure(large, small, plan.turns)
    yield from bulk.plain_sql_figures(large, plan.turns * plan.requests_a_turn)
    yield from bulk.memory_figures(large)


def _measure(plan: Plan, fleets: list[Fleet], server: str | None) -> Iterator[Figure]:
    with ExitStack() as cleanup:
        registers = [
            fill(cleanup.enter_context(new_installation(server)), fleet, plan.approvals)
            for fleet in fleets
        ]
        yield from figures_of(plan, *registers)


def _web_figures(
    plan: Plan, large: Register, small: Register, sparse: Register
) -> Iterator[Figure]:
    with ExitStack() as running:
        floor = Served(large, running.enter_context(large.installation.serving(floor=True)))
        sites = [
            Served(register, running.enter_context(register.installation.serving()))
            for register in (large, small, sparse)
        ]
        sites.append(Served(large, running.enter_context(large.installation.serving(processes=2))))
        yield from Web(plan, floor, *sites).figures()
        port, ships = sites[0].port, large.fleet.sample
        yield from recall_figures(port, ships[: plan.typos])
        pages = ["/en/", "/en/search/?q=sea", f"/en/identities/{ships[0].number}/"]
        yield from first_load_figures(port, pages)
