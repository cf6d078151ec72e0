"""Where a command's file goes: to a path, whole or not at all, or to standard output."""

import os
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from registry.errors import Refused
from registry.tables import EXPORT_FORMATS


def format_of(path: Path | None) -> str:
    """The kind of table that a file's name asks for."""
    ending = path.suffix.lower().lstrip(".") if path else ""
    return ending if ending in EXPORT_FORMATS else "csv"


def write_output(content: Iterable[bytes], path: Path | None) -> None:
    """A new file is readable by its owner alone, since it may hold personal data."""
    if path is None:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(content)
        return
    try:
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            with path.open("wb") as stream:
                stream.writelines(content)
        else:
            _replace(path.resolve(), content)
    except OSError as error:
        raise Refused(f"{path} cannot be written: {error.strerror}.") from None


def _replace(path: Path, content: Iterable[bytes]) -> None:
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=".nmid-")
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.writelines(content)
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)
