"""An installation with a data folder and database of its own, run through its commands."""

import json
import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory, TemporaryFile
from typing import Any, NamedTuple

from benchmarks.client import Connection, Request, WrongAnswer
from benchmarks.databases import own_database, read_every_table

_ROOT = Path(__file__).resolve().parents[1]
_SETTINGS = ("NMID_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_")
_START_SECONDS = 60


class Finished(NamedTuple):
    output: str
    seconds: float


@dataclass
class Installation:
    folder: Path
    postgres_url: str | None
    peak_megabytes: dict[str, float] = field(default_factory=dict)
    """Of the largest process of each `nmid` command that has ended."""

    @property
    def sqlite_file(self) -> Path:
        return self.folder / "nmid.sqlite3"

    def warm(self) -> None:
        """Brings the database into the system's cache, which may drop what has lain unused."""
        if self.postgres_url:
            read_every_table(self.postgres_url)
            return
        with self.sqlite_file.open("rb", buffering=0) as file:
            block = bytearray(1 << 20)
            while file.readinto(block):
                pass

    def nmid(self, command: str, *arguments: object) -> Finished:
        finished, megabytes = self._run("registry", command, *arguments)
        self._note_peak(command, megabytes)
        return finished

    def python(self, module: str, *arguments: object) -> Finished:
        return self._run(module, *arguments)[0]

    def inside(self, task: str, *arguments: object) -> Any:
        """The result of one of `benchmarks.inside`'s tasks."""
        return json.loads(self.python("benchmarks.inside", task, *arguments).output)

    @contextmanager
    def serving(self, *, floor: bool = False, processes: int = 1) -> Iterator[int]:
        """Gives the port of `nmid serve` or, on the same database, of the floor."""
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        command = (
            ("benchmarks.floor",)
            if floor
            else ("registry", "serve", f"--processes={processes}", "--port")
        )
        with NamedTemporaryFile("r") as report:
            process = self._start(report.name, *command, port, stdout=subprocess.DEVNULL)
            try:
                _wait_until_serving(process, port)
                yield port
            finally:
                process.terminate()
                process.wait()
            if not floor:
                self._note_peak("serve", json.load(report)[1])

    def _run(self, module: str, *arguments: object) -> tuple[Finished, float]:
        with (
            TemporaryFile("w+") as output,
            TemporaryFile("w+") as errors,
            NamedTemporaryFile("r") as report,
        ):
            with self._start(
                report.name, module, *arguments, stdout=output, stderr=errors
            ) as process:
                try:
                    process.wait()
                finally:
                    process.terminate()
            output.seek(0)
            errors.seek(0)
            if process.returncode:
                raise WrongAnswer(f"{arguments[0]} failed: {errors.read()[-2000:]}")
            seconds, megabytes = json.load(report)
            return Finished(output.read(), seconds), megabytes

    def _start(self, report: str, *arguments: object, **streams: Any) -> subprocess.Popen[bytes]:
        environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(_SETTINGS)},
            "NMID_DATA_DIR": str(self.folder),
            "DATABASE_URL": self.postgres_url or "",
            "NMID_RATE_LIMITS": "off",
        }
        command = [sys.executable, "-m", "benchmarks.launcher", report, *map(str, arguments)]
        return subprocess.Popen(
            command, env=environment, cwd=_ROOT, stdin=subprocess.DEVNULL, **streams
        )

    def _note_peak(self, command: str, megabytes: float) -> None:
        self.peak_megabytes[command] = max(megabytes, self.peak_megabytes.get(command, 0))


@contextmanager
def new_installation(postgres_server: str | None) -> Iterator[Installation]:
    """Migrated and empty, on PostgreSQL or else on SQLite. Nothing of it is left afterwards."""
    with ExitStack() as cleanup:
        folder = cleanup.enter_context(TemporaryDirectory(prefix="nmid-bench-"))
        url = cleanup.enter_context(own_database(postgres_server)) if postgres_server else None
        installation = Installation(Path(folder), url)
        installation.nmid("migrate")
        yield installation


def _wait_until_serving(process: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(ConnectionError), Connection(port) as connection:
            connection.ask(Request("/healthz"))
            return
        time.sleep(0.1)
    raise WrongAnswer("A server did not start.")
