"""Running out of space, without touching the machine's own disk."""

import errno
import resource
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_MEGABYTES = 64
_LARGEST_FILE = 256 * 1024


@contextmanager
def small_volume(folder: Path) -> Iterator[None]:
    """Mounts one on the folder, where that is permitted."""
    folder.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", f"size={_MEGABYTES}m", "tmpfs", str(folder)]
    is_mounted = subprocess.run(mount, capture_output=True).returncode == 0
    try:
        yield
    finally:
        if is_mounted:
            subprocess.run(["umount", "--lazy", str(folder)], check=True)


@contextmanager
def no_space(folder: Path, pids: list[int]) -> Iterator[str]:
    """Gives the name of the method used."""
    if folder.is_mount():
        with _filled(folder):
            yield f"a full {_MEGABYTES} MB tmpfs"
    else:
        with _file_size_limited(pids):
            yield f"a file-size limit of {_LARGEST_FILE // 1024} KB"


@contextmanager
def _filled(volume: Path) -> Iterator[None]:
    ballast = volume / "ballast"
    try:
        with ballast.open("wb", buffering=0) as file:
            for _ in range(_MEGABYTES + 1):
                file.write(bytes(1024 * 1024))
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
    try:
        yield
    finally:
        ballast.unlink()


@contextmanager
def _file_size_limited(pids: list[int]) -> Iterator[None]:
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    for pid in pids:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (_LARGEST_FILE, usual[1]))
    try:
        yield
    finally:
        for pid in pids:
            resource.prlimit(pid, resource.RLIMIT_FSIZE, usual)
