"""`python -m benchmarks.launcher FILE MODULE…` runs the module, and writes down what it took.

A process inherits the peak memory of the one that starts it, so a small one must do the starting.
"""

import json
import os
import signal
import sys
import time
from pathlib import Path

if __name__ == "__main__":
    report, *command = sys.argv[1:]
    started = time.perf_counter()
    child = os.posix_spawn(sys.executable, [sys.executable, "-m", *command], os.environ)
    signal.signal(signal.SIGTERM, lambda number, frame: os.kill(child, number))
    _pid, status, usage = os.wait4(child, 0)
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    Path(report).write_text(json.dumps([time.perf_counter() - started, megabytes]))
    sys.exit(os.waitstatus_to_exitcode(status) != 0)
