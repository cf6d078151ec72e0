from django.utils.translation import gettext_lazy as _

from identities.imports import tasks as _import_tasks  # noqa: F401 - declares its jobs
from identities.itu import mailing, preparing
from identities.itu.lists import LISTS
from registry.jobs import job


@job("prepare-itu-batches", _("Prepare ITU batches"))
def prepare_itu_batches() -> None:
    for itu_list in LISTS.values():
        preparing.prepare(itu_list)


@job("move-itu-batches", _("Finish and e-mail ITU batches"), retries=3)
def move_itu_batches() -> None:
    """Does what a supervisor has asked for, and whatever a dead worker or broker left undone."""
    try:
        mailing.mail_released()
    finally:
        for batch in preparing.being_prepared():
            preparing.finish(batch)
