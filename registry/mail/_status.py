"""What staff should know about the outbox."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from registry.db._compiled import compiled
from registry.mail.models import Message


def goes_to_files() -> bool:
    return settings.EMAIL_BACKEND == "registry.mail.files.FileBackend"


def waiting() -> QuerySet[Message]:
    return Message.objects.filter(sent_at=None, refused_at=None)


def failed() -> QuerySet[Message]:
    return Message.objects.filter(sent_at=None).exclude(failure="")


def refused() -> QuerySet[Message]:
    return Message.objects.filter(sent_at=None).exclude(refused_at=None)


def refused_and_late(late_after: timedelta) -> tuple[int, int]:
    """How many were given up in the past week, and how many have waited too long."""
    now = timezone.now()
    return _refused_after.count(now - timedelta(weeks=1)), _waiting_from.count(now - late_after)


@compiled
def _refused_after(moment: datetime) -> QuerySet[Message]:
    return refused().filter(refused_at__gt=moment)


@compiled
def _waiting_from(moment: datetime) -> QuerySet[Message]:
    return waiting().filter(created_at__lt=moment)
