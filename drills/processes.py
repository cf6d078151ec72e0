"""Processes that a drill has started, and the ways in which it ends them."""

import os
import signal
import subprocess
from collections.abc import Callable
from contextlib import suppress

Process = subprocess.Popen[bytes]


class Service:
    """A process that can be killed outright and started again."""

    def __init__(self, launch: Callable[[], Process]) -> None:
        self._launch = launch
        self._process: Process | None = None

    def start(self) -> None:
        self._process = self._launch()

    @property
    def is_running(self) -> bool:
        return self._process is not None and self._process.poll() is None

    @property
    def pid(self) -> int:
        assert self._process and self.is_running, "a service has stopped by itself"
        return self._process.pid

    def stop(self) -> None:
        """In good order, if it will."""
        if self._process:
            self._process.send_signal(signal.SIGINT)
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(timeout=10)
        self.kill()

    def kill(self) -> None:
        if self._process:
            kill_with_children(self._process)


def kill_with_children(process: Process) -> None:
    """SIGKILL for all of them at once, as when a container is killed."""
    if process.poll() is None:
        # Stopped, it can start no more children, and cannot tidy up after them.
        process.send_signal(signal.SIGSTOP)
        for pid in (*children_of(process.pid), process.pid):
            kill(pid)
    process.wait()


def kill(pid: int) -> None:
    with suppress(ProcessLookupError):
        os.kill(pid, signal.SIGKILL)


def children_of(parent: int) -> dict[int, str]:
    """The command line of each, by its id."""
    listing = subprocess.check_output(["ps", "-A", "-ww", "-o", "ppid=,pid=,args="], text=True)
    rows = (line.split(maxsplit=2) for line in listing.splitlines())
    return {int(pid): command for ppid, pid, command in rows if int(ppid) == parent}
