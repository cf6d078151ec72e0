from functools import cache

from django.db.models import QuerySet
from django.utils.module_loading import autodiscover_modules

from registry.db._compiled import compiled
from registry.jobs.decorators import JOBS, Job
from registry.jobs.models import JobRun


def job_statuses() -> list[tuple[Job, JobRun]]:
    """Every job with its last outcome, which is blank for one that has never run."""
    _declare_all()
    runs = {run.name: run for run in _runs()}
    jobs = sorted(JOBS.values(), key=lambda job: str(job.label))
    return [(job, runs.get(job.name) or JobRun(name=job.name)) for job in jobs]


@compiled
def _runs() -> QuerySet[JobRun]:
    return JobRun.objects.all()


@cache
def _declare_all() -> None:
    autodiscover_modules("tasks")
