import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from identities.ais import _wording as wording
from identities.ais._rows import COLUMNS, rows_of, table_rows, with_pointed
from identities.ais.checking import Check, check_logs
from identities.models import AisFindingState
from registry.cli.base import RegistryCommand
from registry.cli.output import write_output
from registry.tables import write_table


class Command(RegistryCommand):
    help = "Compare AIS logs with the register. Nothing is altered without --save."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "files",
            nargs="+",
            type=Path,
            metavar="FILE",
            help="NMEA sentences, or a table with a column headed MMSI; plain or gzip",
        )
        parser.add_argument("--format", choices=("text", "jsonl", "csv"), default="text")
        parser.add_argument(
            "--save",
            action="store_true",
            help="put the findings on the officers' list, and note when each station was heard",
        )

    def handle(self, *, files: list[Path], format: str, save: bool, **options: Any) -> None:
        check = check_logs(files, save=save)
        if format == "csv":
            write_output(write_table("csv", COLUMNS, table_rows(check.findings)), None)
        else:
            as_json = (json.dumps(row) for row in rows_of(check.findings))
            for line in as_json if format == "jsonl" else _lines(check):
                self.stdout.write(line)
        say = self.stdout.write if format == "text" else self.note
        for label, count in wording.summary_lines(asdict(check.summary)):
            say(f"{label}: {count}")
        for note in check.summary.notes:
            self.note(note)
        for name in check.repeated:
            self.note(f"{name!r} was saved before, so it changed nothing.")
        if not save:
            self.note("Nothing was altered. Add --save to put the findings on the officers' list.")
        elif len(check.repeated) < len(files):
            opened, closed = check.summary.opened, check.summary.closed
            self.note(f"Saved. Findings new on the officers' list: {opened}. Closed: {closed}.")


def _lines(check: Check) -> Iterator[str]:
    for finding, pointed in with_pointed(check.findings):
        said = [wording.what_was_sent(finding), wording.remark(finding), wording.support(finding)]
        if pointed:
            said += [
                f"Perhaps {pointed.number} {pointed.station.title}.",
                wording.evidence(finding),
            ]
        if finding.state == AisFindingState.CLOSED:
            said.append("It needs no action now.")
        yield f"{finding.number} {finding.kind}: {' '.join(filter(None, said))}"
    if check.findings:
        yield ""
