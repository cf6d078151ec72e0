"""`nmid import-register` on a terminal, where it shows how far it has got."""

import os
import pty
import re
import subprocess
import termios
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from drills.installation import Installation
from drills.processes import kill_with_children
from tests.support.site import NMID
from tests.support.waiting import wait_for

_PATIENCE_SECONDS = 900
_WELL_INTO_WRITING = re.compile(rb"Writing the records: +[2-9]\d%")


class ImportCommand:
    def __init__(self, installation: Installation, register: Path) -> None:
        self._shown = b""
        screen, terminal = pty.openpty()
        termios.tcsetwinsize(terminal, (24, 100))
        self.process = subprocess.Popen(
            [*NMID, "import-register", "--already-notified", register],
            env=installation.site.env,
            stdout=terminal,
            stderr=terminal,
        )
        os.close(terminal)
        threading.Thread(target=self._read, args=[screen], daemon=True).start()

    def wait_until_writing(self) -> None:
        def is_writing() -> bool:
            assert self.process.poll() is None, f"the import ended early: {self._shown[-300:]!r}"
            return _WELL_INTO_WRITING.search(self._shown) is not None

        wait_for(is_writing, "the import to write", _PATIENCE_SECONDS)

    def finish(self) -> None:
        wait_for(lambda: self.process.poll() is not None, "the import", _PATIENCE_SECONDS)
        assert self.process.returncode == 0, f"the import failed: {self._shown[-300:]!r}"

    def _read(self, screen: int) -> None:
        with suppress(OSError):  # which is how a terminal says that its program has ended
            while shown := os.read(screen, 4096):
                self._shown = self._shown[-4096:] + shown
        os.close(screen)


@contextmanager
def importing(installation: Installation, register: Path) -> Iterator[ImportCommand]:
    """Leaving the block kills an import that has not finished."""
    command = ImportCommand(installation, register)
    try:
        yield command
    finally:
        kill_with_children(command.process)
