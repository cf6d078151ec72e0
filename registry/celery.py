"""The Celery application, and the one schedule of recurring jobs."""

import os
from datetime import timedelta

from celery import Celery
from celery.schedules import crontab
from celery.signals import setup_logging, worker_init
from django.apps import apps

from registry.environment import hours

# Hours are in the profile's time zone. A job that missed its hour runs when beat is next up.
SCHEDULE = {
    "applications.audit.nightly.audit_register": crontab(hour=4, minute=0),
    "applications.tasks.ask_for_confirmations": crontab(hour=9, minute=0),
    "applications.tasks.chase_silent_buyers": crontab(hour=9, minute=0),
    "applications.tasks.recheck_queue": timedelta(minutes=15),
    "applications.tasks.remove_expired_papers": crontab(hour=3, minute=0),
    "registry.accounts.tasks.remove_old_sessions": crontab(hour=3, minute=0),
    "identities.tasks.prepare_itu_batches": crontab(hour=hours("NMID_ITU_HOURS", 5), minute=0),
    "identities.tasks.move_itu_batches": timedelta(minutes=1),
    "lookup.tasks.file_access_log": timedelta(minutes=1),
    "identities.imports.tasks.sweep_uploads": timedelta(seconds=30),
    "identities.ais.tasks.resume_ais_logs": timedelta(seconds=30),
    "identities.ais.tasks.close_ais_findings": timedelta(minutes=15),
    "registry.mail.tasks.send_mail": timedelta(seconds=15),
    "registry.mail.tasks.remove_old_mail": crontab(hour=3, minute=0),
}

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "registry.settings")

# Any listener keeps Celery from replacing the logging that the settings give.
setup_logging.connect(lambda **signal: None, weak=False)


def keep_jobs_in_hand(**signal: object) -> None:
    """Kombu gives a closing worker's jobs back to Redis, and crashes if Redis has just died.

    Sweeps find that work again, so a worker need not give it back.
    """
    from kombu.transport.redis import QoS

    QoS.restore_at_shutdown = False


worker_init.connect(keep_jobs_in_hand)

app = Celery("nmid")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(lambda: [config.name for config in apps.get_app_configs()])
app.add_defaults(
    {
        "beat_schedule": {
            # Expiry keeps a queue that has no worker from building up work.
            task: {"task": task, "schedule": when, "options": {"expires": 600}}
            for task, when in SCHEDULE.items()
        },
        "beat_scheduler": "registry.jobs.scheduler:CatchUpScheduler",
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        "task_ignore_result": True,
        "worker_cancel_long_running_tasks_on_connection_loss": True,
        "worker_enable_remote_control": False,
        # Jobs mostly wait on the database or on mail, and threads cannot be orphaned.
        "worker_pool": "threads",
        "worker_prefetch_multiplier": 16,
    }
)
