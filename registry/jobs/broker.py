"""Kombu's filesystem broker, made safe for a reader that is quicker than the writer."""

import tempfile
import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class _Channel(filesystem.Channel):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        Path(self.data_folder_out).mkdir(parents=True, exist_ok=True)

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:
        # Kombu writes in place, and a worker that reads the half-written file stops.
        folder = Path(self.data_folder_out)
        with tempfile.NamedTemporaryFile("w", dir=folder, suffix=".draft", delete=False) as draft:
            draft.write(dumps(payload))
        Path(draft.name).rename(folder / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.msg")


class Transport(filesystem.Transport):  # type: ignore[misc]
    Channel = _Channel
    polling_interval = 0.25

    def drain_events(self, connection: Any, timeout: float | None = None) -> None:
        # A worker notices Ctrl-C only between waits, so keep them short.
        super().drain_events(connection, timeout=self.polling_interval)
