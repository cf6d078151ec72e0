from threading import Semaphore

from django.utils.translation import gettext_lazy as _

from identities.ais import tasks as _ais_tasks  # noqa: F401 - declares its jobs
from identities.imports import tasks as _import_tasks  # noqa: F401 - declares its jobs
from identities.itu import mailing, preparing
from identities.itu.lists import LISTS
from registry.jobs import job
from registry.mail._sending import if_free

_SENDERS = Semaphore(1)


@job("prepare-itu-batches", _("Prepare ITU batches"))
def prepare_itu_batches() -> None:
    for itu_list in LISTS.values():
        preparing.prepare(itu_list)


# The sweep tries again, and each batch keeps its own wait.
@job("move-itu-batches", _("Finish and e-mail ITU batches"), retries=0)
def move_itu_batches() -> None:
    """Does what a supervisor has asked for, and whatever a dead worker or broker left undone."""
    try:
        if_free(_SENDERS, mailing.mail_released)
    finally:
        for batch in preparing.being_prepared():
            preparing.finish(batch)
