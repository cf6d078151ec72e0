"""How any package reports a reading of private details. `settings.ACCESS_LOG` keeps them."""

from django.conf import settings
from django.db import models
from django.http import HttpRequest
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

from registry.accounts.acts import operators_login

DETAIL_LENGTH = 50


class Reading(models.TextChoices):
    RECORD = "record", _("Opened a record")
    APPLICATION = "application", _("Opened an application")
    PENDING = "pending", _("Read the pending applications")
    DOWNLOAD = "download", _("Downloaded the rescue data")
    CHANGES = "changes", _("Read the changes")
    DOCUMENT = "document", _("Downloaded a document")
    EXPORT = "export", _("Exported a file")
    SEARCH = "search", _("Found owners by name")
    QUEUE = "queue", _("Read the queue")
    REPORT = "report", _("Read reports")
    CLEAN_UP = "clean_up", _("Read the clean-up list")
    IMPORT = "import", _("Opened an import")
    ITU = "itu", _("Read ITU records")
    LIST = "list", _("Read a list of records")
    APPLICANT = "applicant", _("Opened an owner’s page")
    NUMBER = "number", _("Read who has held a number")


def note_reading(
    request: HttpRequest,
    reading: Reading,
    *,
    number: str = "",
    record_id: int | None = None,
    detail: str = "",
) -> None:
    """Call it outside any transaction, before the details go out. It never waits or fails."""
    by_api = request.path_info.startswith("/api/")
    subject = {"number": number, "record_id": record_id}
    _keep(reading, detail, user_id=request.user.pk, by_api=by_api, **subject)


def note_command(reading: Reading, command: str) -> None:
    _keep(reading, f"{command} ({operators_login()})", user_id=None, by_api=False)


def _keep(reading: Reading, detail: str, **columns: object) -> None:
    import_string(settings.ACCESS_LOG)(reading=reading, detail=detail[:DETAIL_LENGTH], **columns)
