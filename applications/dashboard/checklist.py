"""What a new installation has still to do."""

from dataclasses import dataclass
from datetime import date

from django.conf import settings
from django.utils.translation import gettext as _

from applications.dashboard.alerts import _no_mail_server
from applications.dashboard.workloads import _offices
from identities.numbering.dormancy import _latest_editions
from registry.mail._status import goes_to_files


@dataclass(frozen=True)
class Task:
    title: str
    advice: str
    route: str
    is_done: bool


def checklist(has_records: bool) -> list[Task]:
    """Empty once all is done."""
    tasks = [
        Task(
            _("Connect a mail server"),
            _no_mail_server(),
            "jobs",
            settings.DEMO or not goes_to_files(),
        ),
        Task(
            _("Give the offices’ details"),
            _("Owners are told to contact an office. Give each an address or a telephone."),
            "offices",
            all(office.address or office.phone or office.email for office in _offices()),
        ),
        Task(
            _("Import the numbers already in use"),
            _("Do it before the first approval, or a number could be given twice."),
            "imports",
            has_records,
        ),
        Task(
            _("Record ITU’s editions"),
            _("No edition of ITU’s list is recorded."),
            "editions",
            bool(_latest_editions(date.max)),
        ),
    ]
    return [] if all(task.is_done for task in tasks) else tasks
