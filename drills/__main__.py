import argparse
import os
import signal

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
# The tests' invented records are declared beside code that needs Django.
django.setup()

from drills.catalogue import DATABASES, DRILLS  # noqa: E402
from drills.running import run_drill  # noqa: E402


def main() -> int:
    parser = argparse.ArgumentParser("python -m drills", description="Run the fault drills.")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of: {', '.join(DRILLS)}")
    parser.add_argument("--database", choices=DATABASES, help="default: both")
    given = parser.parse_args()
    if unknown := [name for name in given.names if name not in DRILLS]:
        parser.error(f"there is no drill {unknown[0]}. Choose from {', '.join(DRILLS)}")
    chosen = [
        (name, database)
        for name in given.names or DRILLS
        for database in DRILLS[name].databases
        if given.database in (None, database)
    ]
    if not chosen:
        parser.error(f"that drill does not apply to {given.database}")
    # So that the servers are stopped then too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    passed = sum(run_drill(name, database) for name, database in chosen)
    print(f"{passed} of {len(chosen)} passed.")
    return int(passed < len(chosen))


raise SystemExit(main())
