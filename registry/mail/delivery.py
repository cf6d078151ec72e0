"""Sends the outbox: each message at least once, and again only if its fate is unknown."""

import logging
from contextlib import suppress
from datetime import timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone

from registry.jobs.decorators import ExplainedFailure
from registry.mail._failures import MOST_UNANSWERED, Failure, backed_off, failure_of
from registry.mail._sending import hang_up, record_acceptance, renewing
from registry.mail._status import refused, waiting
from registry.mail.models import Message

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(days=30)
# Renewed while a send lasts, and short enough that a killed worker's message soon goes.
_CLAIM = timedelta(minutes=2)
_FIRST_WAIT = timedelta(seconds=10)
# So that mail soon flows once the operator has mended a password or a certificate.
_LONGEST_WAIT_FOR_SESSION = timedelta(minutes=5)
_FIRST_WAIT_UNANSWERED = timedelta(minutes=5)


class MailNotAccepted(ExplainedFailure):
    """The server did not take some messages. Each says why, and whether it is tried again."""


def send_due_mail() -> None:
    server = get_connection()
    last_failure = None
    try:
        while due := _due_messages():
            for message in due:
                _open(server)
                if _claim(message) and (failure := _send(message, server)):
                    last_failure = failure
                    hang_up(server)
    finally:
        hang_up(server)
    if last_failure:
        raise MailNotAccepted(last_failure.cause)


def _send_refused_again() -> int:
    """For when the refusals were the fault of the server or its settings. Returns how many."""
    return refused().update(refused_at=None, failure="", unanswered=0, due_at=timezone.now())


def remove_old_messages() -> None:
    cutoff = timezone.now() - KEPT_FOR
    Message.objects.filter(sent_at__lt=cutoff).delete()
    Message.objects.filter(sent_at=None, attempts__gt=0, created_at__lt=cutoff).delete()
    for file in settings.MAIL_DIR.glob("*.eml"):
        with suppress(FileNotFoundError):
            if file.stat().st_mtime < cutoff.timestamp():
                file.unlink()


def _due_messages() -> list[Message]:
    return list(waiting().filter(due_at__lte=timezone.now()).order_by("due_at", "pk")[:100])


def _open(server: BaseEmailBackend) -> None:
    """A fault here is no message's own, so none is given up for it."""
    try:
        server.open()
    except OSError as error:
        failure = failure_of(error)
        now = timezone.now()
        due = waiting().filter(due_at__lte=now)
        if failure.is_unreachable:
            due.exclude(failure=failure.text).update(failure=failure.text)
            raise
        for attempts in set(due.values_list("attempts", flat=True).distinct()):
            wait = backed_off(_FIRST_WAIT, attempts, _LONGEST_WAIT_FOR_SESSION)
            due.filter(attempts=attempts).update(
                attempts=attempts + 1, due_at=now + wait, failure=failure.text
            )
        raise MailNotAccepted(failure.cause) from error


def _claim(message: Message) -> bool:
    """Of the workers that read this attempt, only one gets to make it."""
    unclaimed = waiting().filter(
        pk=message.pk, attempts=message.attempts, due_at__lte=timezone.now()
    )
    return bool(unclaimed.update(attempts=message.attempts + 1, due_at=timezone.now() + _CLAIM))


def _send(message: Message, server: BaseEmailBackend) -> Failure | None:
    stored = Message.objects.filter(pk=message.pk)
    try:
        with renewing(lambda: stored.update(due_at=timezone.now() + _CLAIM)):
            server.send_messages([_email(message)])
            record_acceptance(lambda: stored.update(sent_at=timezone.now(), failure=""))
    except (OSError, ValueError) as error:
        failure = failure_of(error)
        logger.warning("Message %s was not accepted: %s", message.pk, failure.cause)
        _note_failure(message, failure)
        return failure
    return None


def _note_failure(message: Message, failure: Failure) -> None:
    unanswered = message.unanswered + failure.is_unanswered
    wait = backed_off(_FIRST_WAIT, message.attempts)
    if failure.is_unanswered:
        wait = backed_off(_FIRST_WAIT_UNANSWERED, message.unanswered)
    is_final = (failure.is_permanent and not failure.wants_sign_in) or (
        unanswered >= MOST_UNANSWERED
    )
    now = timezone.now()
    Message.objects.filter(pk=message.pk).update(
        due_at=now + wait,
        failure=failure.text,
        unanswered=unanswered,
        refused_at=now if is_final else None,
    )


def _email(message: Message) -> EmailMessage:
    # The same id on every attempt lets a mailbox drop a repeat.
    stamp = f"{message.created_at:%Y%m%d%H%M%S%f}.{message.pk}"
    headers = {
        "Message-ID": f"<{stamp}@{urlsplit(settings.BASE_URL).hostname}>",
        "Auto-Submitted": "auto-generated",
    }
    return EmailMessage(message.subject, message.body, to=[message.to], headers=headers)
