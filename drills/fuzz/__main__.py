import argparse
import os
import re
import subprocess
import sys
from pathlib import Path

import django

_KEPT_IN = Path(".fuzz")


def main() -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "registry.settings")
    django.setup()
    from drills.fuzz.targets import TARGETS

    parser = argparse.ArgumentParser("python -m drills.fuzz", description="Fuzz the parsers.")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of: {', '.join(TARGETS)}")
    parser.add_argument("--seconds", type=int, default=180, help="for each (default: 180)")
    given = parser.parse_args()
    if unknown := [name for name in given.names if name not in TARGETS]:
        parser.error(f"there is no target {unknown[0]}. Choose from {', '.join(TARGETS)}")
    if given.seconds < 1:
        parser.error("--seconds must be at least 1")
    outcomes = [_fuzz(name, given.seconds) for name in given.names or TARGETS]
    return int(not all(outcomes))


def _fuzz(name: str, seconds: int) -> bool:
    folder = _KEPT_IN / name
    folder.mkdir(parents=True, exist_ok=True)
    log = folder / "log"
    with log.open("w") as output:
        command = [sys.executable, "-m", "drills.fuzz.engine", name, str(folder), str(seconds)]
        status = subprocess.run(command, stdout=output, stderr=output).returncode
    runs = re.search(rb"number_of_executed_units: (\d+)", log.read_bytes())
    verdict = f"FAILED, see {log}" if status else f"nothing found in {seconds} s"
    print(f"{name}: {int(runs[1]) if runs else 0:,} inputs, {verdict}", flush=True)
    return status == 0


raise SystemExit(main())
