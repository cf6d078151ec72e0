"""Logs who read what, without ever making a rescuer wait.

An import holds SQLite's only write lock for minutes, and PostgreSQL can be read-only for a while.
An entry that cannot be written at once goes to a file in the data folder, or with the disk full
waits in memory. The web process files both later, since a worker may have another data folder.
"""

import json
import logging
import os
from collections import deque
from contextlib import suppress
from itertools import islice
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import DataError, Error, IntegrityError
from django.http import HttpRequest

from identities.models import Assignment
from lookup.models import Access, Reading
from registry.accounts.readings import note_reading
from registry.db.sql import Columns
from registry.db.write_queue import waiting_at_most

logger = logging.getLogger(__name__)

_ENTRIES = Columns(Access, "e")
_PATIENCE_SECONDS = 0.025
_CAUGHT_UP_AT_ONCE = 20
_in_memory: deque[Access] = deque(maxlen=10_000)


def log_reading(
    request: HttpRequest, reading: Reading, *, number: str = "", detail: str = ""
) -> None:
    note_reading(request, reading, number=number, detail=detail)


def log_opening(request: HttpRequest, record: Assignment) -> None:
    note_reading(request, Reading.RECORD, number=record.number, record_id=record.pk)


def log_entry(**columns: object) -> None:
    """For the other packages, which reach it through `registry.accounts.readings`."""
    _keep(Access(**columns))


def spooled() -> list[Path]:
    return sorted(_spool().glob("*.json"))


def file_spooled() -> None:
    for path in spooled():
        _file(path)


def _catch_up(most: int | None = None) -> None:
    """Stores what waits in this process's memory and data folder, if the database now takes it."""
    with suppress(IndexError):
        for _ in range(len(_in_memory))[:most]:
            if not _store(_in_memory.popleft()):
                return
    with suppress(Error, OSError):
        for path in islice(_spool().glob("*.json"), most) if _spool().is_dir() else ():
            with waiting_at_most(_PATIENCE_SECONDS):
                _file(path)


def _file(path: Path) -> None:
    try:
        entry = Access(**json.loads(path.read_text()))
        Access.objects.bulk_create([entry], ignore_conflicts=True)
    except FileNotFoundError:
        return  # Another process has just filed it.
    except (DataError, IntegrityError, TypeError, ValidationError, ValueError):
        # Damaged, or by an account that a restore has lost. It must not hold up the others.
        logger.exception("The access log entry %s cannot be filed, and is set aside", path.stem)
        with suppress(FileNotFoundError):
            path.rename(path.with_suffix(".refused"))
    path.unlink(missing_ok=True)


def _keep(entry: Access) -> None:
    if _save(entry):
        _catch_up(_CAUGHT_UP_AT_ONCE)
    elif not _set_by(entry):
        # The answer matters more than the entry, which this process may not live to store.
        logger.error("An access could not be logged yet: %s", _as_json(entry))


def _store(entry: Access) -> bool:
    """Returns False if it could only be held in memory."""
    return _save(entry) or _set_by(entry)


def _save(entry: Access) -> bool:
    try:
        with waiting_at_most(_PATIENCE_SECONDS):
            _ENTRIES.save(entry)
    except Error:
        return False
    return True


def _set_by(entry: Access) -> bool:
    try:
        _write_to_spool(entry)
    except OSError:
        _in_memory.append(entry)
        return False
    return True


def _spool() -> Path:
    return Path(settings.DATA_DIR, "access-log")


def _write_to_spool(entry: Access) -> None:
    _spool().mkdir(parents=True, exist_ok=True)
    partial = _spool() / f"{entry.uuid}.part"
    try:
        with partial.open("w") as file:
            file.write(_as_json(entry))
            file.flush()
            os.fsync(file.fileno())
        partial.rename(partial.with_suffix(".json"))
    finally:
        partial.unlink(missing_ok=True)


def _as_json(entry: Access) -> str:
    columns = (field.attname for field in Access._meta.fields if not field.primary_key)
    return json.dumps({column: getattr(entry, column) for column in columns}, default=str)
