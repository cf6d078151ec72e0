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
from tempfile import TemporaryDirectory, TemporaryFile
from typing import Any, NamedTuple

from benchmarks.client import Connection, Request, WrongAnswer
from benchmarks.databases import own_database

_ROOT = Path(__file__).resolve().parents[1]
_SETTINGS = ("NMID_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_")
_START_SECONDS = 60
_RSS_IN_A_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024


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

    def nmid(self, command: str, *arguments: object) -> Finished:
        finished, megabytes = self._run("registry", command, *arguments)
        self._note_peak(command, megabytes)
        return finished

    def inside(self, task: str, *arguments: object) -> Any:
        """The result of one of `benchmarks.inside`'s tasks."""
        return json.loads(self._run("benchmarks.inside", task, *arguments)[0].output)

    @contextmanager
    def serving(self, *, floor: bool = False) -> Iterator[int]:
        """Gives the port of `nmid serve` or, on the same database, of the floor."""
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        command = ("benchmarks.floor",) if floor else ("registry", "serve", "--port")
        process = self._start(*command, port, stdout=subprocess.DEVNULL)
        try:
            _wait_until_serving(process, port)
            yield port
        finally:
            if process.poll() is None:
                process.terminate()
                megabytes = _wait_for_peak(process)
                if not floor:
                    self._note_peak("serve", megabytes)

    def _run(self, module: str, *arguments: object) -> tuple[Finished, float]:
        with TemporaryFile("w+") as output, TemporaryFile("w+") as errors:
            started = time.perf_counter()
            process = self._start(module, *arguments, stdout=output, stderr=errors)
            try:
                megabytes = _wait_for_peak(process)
            finally:
                process.kill()
            seconds = time.perf_counter() - started
            output.seek(0)
            errors.seek(0)
            if process.returncode:
                raise WrongAnswer(f"{arguments[0]} failed: {errors.read()[-2000:]}")
            return Finished(output.read(), seconds), megabytes

    def _start(self, module: str, *arguments: object, **streams: Any) -> subprocess.Popen[bytes]:
        environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(_SETTINGS)},
            "NMID_DATA_DIR": str(self.folder),
            "DATABASE_URL": self.postgres_url or "",
            "NMID_RATE_LIMITS": "off",
        }
        command = [sys.executable, "-m", module, *map(str, arguments)]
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


def _wait_for_peak(process: subprocess.Popen[bytes]) -> float:
    """Waits for its end, and gives the most memory that it or any of its children held."""
    _pid, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / _RSS_IN_A_MEGABYTE
