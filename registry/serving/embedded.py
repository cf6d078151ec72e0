"""The worker that `nmid serve` runs beside the site when there is no Redis."""

import logging
import os
import subprocess
import sys
import threading

logger = logging.getLogger(__name__)


class EmbeddedWorker:
    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._keeper = threading.Thread(target=self._keep_running, daemon=True)

    def start(self) -> None:
        self._process = _spawn()
        self._keeper.start()

    def stop(self) -> None:
        if not self._keeper.is_alive():
            return
        self._stopping.set()
        self._keeper.join()
        self._process.terminate()
        try:
            self._process.wait(timeout=5)
        except subprocess.TimeoutExpired:
            # A job that is cut short runs again from its sweep.
            self._process.kill()
            self._process.wait()

    def _keep_running(self) -> None:
        while not self._stopping.wait(2):
            if self._process.poll() is not None:
                logger.error("The worker stopped, and is being started again")
                self._process = _spawn()


def _spawn() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "registry", "worker", "--beat", f"--parent={os.getpid()}"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        # Ctrl-C then reaches the server alone, which stops the worker in good order.
        start_new_session=True,
    )
