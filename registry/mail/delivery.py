"""Sends what the outbox holds: each message at least once, and twice only after a crash."""

import logging
from contextlib import suppress
from datetime import timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone

from registry.mail.models import Message

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(days=30)
# Longer than one send can take, and short enough that a killed worker's message soon goes.
_CLAIM = timedelta(minutes=2)
_FIRST_WAIT = timedelta(seconds=10)
_LONGEST_WAIT = timedelta(hours=1)


class MailNotAccepted(Exception):
    """The server refused some messages. They will be tried again."""


def send_due_mail() -> None:
    server = get_connection()
    refused = 0
    try:
        while due := _due_messages():
            for message in due:
                # A server that is down raises here, and counts against no message.
                server.open()
                if _claim(message) and not _send(message, server):
                    refused += 1
                    _hang_up(server)
    finally:
        _hang_up(server)
    if refused:
        raise MailNotAccepted


def remove_old_messages() -> None:
    cutoff = timezone.now() - KEPT_FOR
    Message.objects.filter(sent_at__lt=cutoff).delete()
    Message.objects.filter(sent_at=None, attempts__gt=0, created_at__lt=cutoff).delete()
    for file in settings.MAIL_DIR.glob("*.eml"):
        with suppress(FileNotFoundError):
            if file.stat().st_mtime < cutoff.timestamp():
                file.unlink()


def _due_messages() -> list[Message]:
    due = Message.objects.filter(sent_at=None, due_at__lte=timezone.now())
    return list(due.order_by("due_at", "pk")[:100])


def _claim(message: Message) -> bool:
    """Of the workers that read this attempt, only one gets to make it."""
    unclaimed = Message.objects.filter(pk=message.pk, attempts=message.attempts, sent_at=None)
    return bool(unclaimed.update(attempts=message.attempts + 1, due_at=timezone.now() + _CLAIM))


def _send(message: Message, server: BaseEmailBackend) -> bool:
    stored = Message.objects.filter(pk=message.pk)
    # The same id on every attempt lets a mailbox drop a repeat.
    stamp = f"{message.created_at:%Y%m%d%H%M%S%f}.{message.pk}"
    headers = {
        "Message-ID": f"<{stamp}@{urlsplit(settings.BASE_URL).hostname}>",
        "Auto-Submitted": "auto-generated",
    }
    try:
        server.send_messages(
            [EmailMessage(message.subject, message.body, to=[message.to], headers=headers)]
        )
    except (OSError, ValueError) as error:
        logger.warning("Message %s was not accepted: %s", message.pk, type(error).__name__)
        wait = min(_FIRST_WAIT * 2 ** min(message.attempts, 10), _LONGEST_WAIT)
        stored.update(due_at=timezone.now() + wait)
        return False
    stored.update(sent_at=timezone.now())
    return True


def _hang_up(server: BaseEmailBackend) -> None:
    with suppress(OSError):
        server.close()
