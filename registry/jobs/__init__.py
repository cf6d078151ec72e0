"""Background jobs. Declare one in `<app>/tasks.py` with `@job`, and start it with `start_soon`."""

from registry.jobs.declaring import Job, job
from registry.jobs.starting import start_soon

__all__ = ["Job", "job", "start_soon"]
