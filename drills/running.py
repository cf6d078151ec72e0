"""One drill from start to finish, on an installation made for it."""

import shutil
import tempfile
import time
from pathlib import Path

from drills.catalogue import DRILLS, Drill
from drills.installation import installed
from drills.report import counts
from drills.settling import settle
from drills.traffic import Traffic

_FINDINGS_SHOWN = 3


def run_drill(name: str, database: str) -> bool:
    """Prints the result, and returns whether it passed. A failed drill's logs are kept."""
    folder, started = Path(tempfile.mkdtemp(prefix="nmid-drill-")), time.monotonic()
    try:
        lines, findings = _run(DRILLS[name], database, folder)
    except AssertionError as failure:
        lines, findings = [], {"the drill stopped": [str(failure)]}
    for check, found in findings.items():
        lines.append(f"{check} ({len(found)}): {'; '.join(found[:_FINDINGS_SHOWN])}")
    if findings:
        lines.append(f"The logs are in {folder}")
    else:
        shutil.rmtree(folder)
    verdict = "FAILED" if findings else "passed"
    heading = f"{name} on {database}: {verdict} in {time.monotonic() - started:.0f} s"
    print("\n    ".join([heading, *lines]), flush=True)
    return not findings


def _run(drill: Drill, database: str, folder: Path) -> tuple[list[str], dict[str, list[str]]]:
    on_postgres = database == "postgresql"
    with installed(
        folder,
        on_postgres=on_postgres,
        on_redis=on_postgres or drill.needs_redis,
        on_small_volume=drill.needs_small_volume,
        prepare=drill.prepare,
    ) as installation:
        with Traffic(installation) as traffic:
            traffic.flow()
            seen = drill.act(installation, traffic)
            traffic.flow()
        settle(installation)
        lines = [*installation.prepared, seen, *counts(installation, traffic.ledger)]
        return lines, drill.judge(installation, traffic.ledger)
