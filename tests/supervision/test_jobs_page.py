from datetime import timedelta

import pytest
from django.utils import timezone

from applications.audit.nightly import audit_register
from registry.celery import app
from registry.jobs.models import JobRun
from registry.jobs.scheduler import CatchUpScheduler
from registry.mail.tasks import remove_old_mail


def test_listing_the_jobs_runs_none(boss):
    assert "Audit the register" in boss.get("/en/supervision/jobs/").text
    assert not JobRun.objects.exists()


def test_a_recurring_job_can_be_asked_to_run(boss, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks() as queued:
        assert boss.post("/en/supervision/jobs/audit/run/").status_code == 302
    assert len(queued) == 1
    assert boss.post("/en/supervision/jobs/unknown/run/").status_code == 404


@pytest.mark.django_db(transaction=True)
def test_beat_repeats_a_failed_job_but_not_a_failed_audit():
    now = timezone.now()
    for job in (audit_register, remove_old_mail):
        JobRun.objects.create(name=job.name, succeeded_at=now - timedelta(2), failed_at=now)
    beat = CatchUpScheduler(app)
    beat._count_from_last_success()
    assert not beat.schedule[audit_register.task.name].is_due().is_due
    assert beat.schedule[remove_old_mail.task.name].is_due().is_due
