import signal
import sys
from argparse import ArgumentParser

from benchmarks.client import WrongAnswer
from benchmarks.databases import find_postgres
from benchmarks.figures import table
from benchmarks.plan import FULL, QUICK
from benchmarks.run import run, say


def main() -> None:
    parser = ArgumentParser(
        "python -m benchmarks", description="Measure the registry against its targets."
    )
    parser.add_argument("--quick", action="store_true", help=f"with {QUICK.ships:,} ships")
    parser.add_argument("--only", choices=("postgresql", "sqlite"), help="on one database")
    options = parser.parse_args()

    servers: dict[str, str | None] = {}
    if options.only != "sqlite":
        if url := find_postgres():
            servers["PostgreSQL"] = url
        else:
            say("PostgreSQL is skipped: start it on port 5432, or set DATABASE_URL.")
    if options.only != "postgresql":
        servers["SQLite"] = None
    if not servers:
        sys.exit(1)

    # Being told to stop then removes the servers, databases and folders, as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    plan = QUICK if options.quick else FULL
    try:
        figures = run(plan, servers)
    except WrongAnswer as error:
        sys.exit(f"The benchmark stopped at a wrong answer. {error}")
    except KeyboardInterrupt:
        sys.exit("Interrupted.")
    missed = sum(figure.is_missed for own in figures.values() for figure in own)
    print(f"{table(figures)}\n\nTargets missed with {plan.ships:,} ships: {missed}.")


main()
