from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from identities.imports.exports import _register_file
from registry.accounts.readings import Reading, note_command
from registry.cli.base import RegistryCommand
from registry.cli.output import format_of, write_output
from registry.tables import EXPORT_FORMATS


class Command(RegistryCommand):
    help = "Write out every assignment, by number. import-register reads it back."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--format", choices=EXPORT_FORMATS, help="csv, unless FILE's name ends in another"
        )
        parser.add_argument("--output", type=Path, metavar="FILE", help="instead of printing it")

    def handle(self, *, format: str | None, output: Path | None, **options: Any) -> None:
        format = format or format_of(output)
        note_command(Reading.EXPORT, f"export-register {format}")
        write_output(_register_file(format), output)
