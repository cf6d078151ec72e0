"""A PostgreSQL and a Redis of the drill's own, on free loopback ports."""

import os
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psycopg
import redis

from drills.processes import Process, Service
from tests.support.waiting import free_port, wait_for


class Server(Service):
    def __init__(
        self, command: list[str], url: str, ping: Callable[[], object], log: Path, **options: Any
    ) -> None:
        def launch() -> Process:
            with log.open("a") as output:
                return subprocess.Popen(command, stdout=output, stderr=output, **options)

        super().__init__(launch)
        self.url = url
        self._ping = ping

    def start(self) -> None:
        super().start()
        wait_for(self._answers, self.url)

    def _answers(self) -> bool:
        try:
            self._ping()
        except (psycopg.OperationalError, redis.RedisError):
            if not self.is_running:
                # PostgreSQL will not start until the last of its killed processes is gone.
                super().start()
            return False
        return True


@contextmanager
def own_postgres(log: Path) -> Iterator[Server]:
    port = free_port()
    url = f"postgres://drill@127.0.0.1:{port}/postgres"
    with TemporaryDirectory(prefix="nmid-drill-postgres-") as folder:
        options: dict[str, Any] = {"cwd": folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            shutil.chown(folder, "nobody")
            options |= {"user": "nobody", "group": 65534, "extra_groups": []}
        initdb = [_program("initdb"), "-D", folder, "-U", "drill", "-A", "trust", "-E", "UTF8"]
        subprocess.run([*initdb, "--no-sync"], check=True, capture_output=True, **options)
        command = [_program("postgres"), "-D", folder, "-h", "127.0.0.1", "-p", str(port), "-k", ""]
        # Without a file in /dev/shm, a killed server leaves nothing outside its folder.
        command += ["-c", "dynamic_shared_memory_type=mmap"]
        server = Server(command, url, lambda: psycopg.connect(url).close(), log, **options)
        with _running(server):
            yield server


@contextmanager
def own_redis(log: Path) -> Iterator[Server]:
    """It saves nothing, so it comes back empty."""
    port = free_port()
    url = f"redis://127.0.0.1:{port}/0"
    command = [_program("redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with redis.Redis.from_url(url) as client:
        server = Server(command, url, client.ping, log, cwd=log.parent)
        with _running(server):
            yield server


@contextmanager
def _running(server: Server) -> Iterator[None]:
    try:
        server.start()
        yield
    finally:
        server.stop()


def _program(name: str) -> str:
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    found = shutil.which(name) or (debian and str(debian[-1]))
    if not found:
        raise SystemExit(f"This drill needs {name}, which was not found.")
    return found
