"""Mailing batches: each at least once, in order, and again only if its fate is unknown."""

from datetime import timedelta
from math import ceil
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.utils import timezone
from django.utils.translation import gettext as _

from identities.db.lock import register_locked
from identities.itu import batches
from identities.itu.batch_files import file_bytes
from identities.itu.lists import LISTS
from identities.models import Batch, BatchState
from registry.accounts.acts import note_act
from registry.accounts.models import ActCode, User
from registry.errors import Refused
from registry.jobs.decorators import ExplainedFailure
from registry.mail._failures import MOST_UNANSWERED, Failure, backed_off, failure_of
from registry.mail._sending import hang_up, record_acceptance, renewing
from registry.mail._status import goes_to_files

LARGEST_MB = 10
"""Of the whole message as it travels. Postfix's default limit is 10.24 MB."""
# Renewed while a send lasts, and short enough that a killed worker's batch soon goes.
_CLAIM = timedelta(minutes=5)
_FIRST_WAIT = timedelta(minutes=1)
_HEADER_BYTES = 4000


class _NotMailed(ExplainedFailure, OSError):
    pass


def release(stale: Batch, by: User) -> None:
    """A supervisor's word that the batch may go. A worker then mails it."""
    if not settings.ITU_EMAIL:
        raise Refused(_("No e-mail address is set up for ITU. Send the file yourself."))
    with register_locked():
        batch = Batch.objects.get(pk=stale.pk)
        if batch.state in (BatchState.MAILING, BatchState.SENT):
            return
        batches.check_ready(batch)
        others = batches.unsent(batch.list_name).exclude(state=BatchState.MAILING)
        batches.check_none_before(batch, others)
        if obstacle := _obstacle(batch):
            raise Refused(obstacle)
        batches.check_nothing_undisclosed(batch)
        batch.state, batch.mailed_to, batch.closed_by = BatchState.MAILING, settings.ITU_EMAIL, by
        batch.mail_failure, batch.failed_attempts, batch.retry_at = "", 0, None
        batch.save()
        note_act(ActCode.BATCH_RELEASED, by, batch.file_stem)


def _obstacle(batch: Batch) -> str:
    """Why the batch cannot go by e-mail, if it cannot."""
    if goes_to_files():
        return _("No mail server is set up, so nothing would reach ITU. Send the file yourself.")
    # Base64 makes a line of 78 bytes from every 57.
    encoded = ceil((batch.size + len(batch.note.encode())) / 57) * 78 + _HEADER_BYTES
    if encoded > LARGEST_MB * 1_000_000:
        return _(
            "This file is too large for e-mail: once encoded, it would be over %(size)s MB. "
            "Send it yourself."
        ) % {"size": LARGEST_MB}
    return ""


def stop(stale: Batch) -> None:
    """Takes back a batch that the mail server has not accepted, with those behind it."""
    with register_locked():
        batch = Batch.objects.get(pk=stale.pk)
        if batch.state == BatchState.READY:
            return
        if batch.state != BatchState.MAILING:
            batches.check_ready(batch)
        if batch.claimed_until:
            raise Refused(_("This batch may be on its way already. Look again in a few minutes."))
        _take_back(batch)


def mail_released() -> None:
    """Tries every list before it raises a failure, so that one cannot hold up another."""
    failures: list[OSError] = []
    for list_name in LISTS:
        try:
            while batch := _claim_next(list_name):
                _mail(batch)
        except OSError as failure:
            failures.append(failure)
    if failures:
        raise failures[0]


def _claim_next(list_name: str) -> Batch | None:
    released = batches.unsent(list_name).filter(state=BatchState.MAILING)
    if not released.exists():
        return None
    with register_locked():
        batch = released.first()
        now = timezone.now()
        if batch is None or max(batch.claimed_until or now, batch.retry_at or now) > now:
            return None
        if batch.claimed_until:
            batch.unanswered += 1
            batch.save()
        # After a crash ITU may have the batch already, so it can only be seen through.
        is_outdated = not batch.claimed_until and batches.newly_undisclosed(batch)
        # A trial installation restored from a real one's backup must not write to ITU.
        if is_outdated or batch.mailed_to != settings.ITU_EMAIL or goes_to_files():
            _take_back(batch)
            return None
        batch.claimed_until, batch.retry_at = now + _CLAIM, None
        batch.save()
        return batch


def _mail(batch: Batch) -> None:
    claimed = Batch.objects.filter(pk=batch.pk, state=BatchState.MAILING)
    server = get_connection()

    def record() -> None:
        with register_locked():
            if claimed.exists():
                batches.record_sending(batch)

    try:
        with renewing(lambda: claimed.update(claimed_until=timezone.now() + _CLAIM)):
            message = _message(batch)
            server.open()
            server.send_messages([message])
            record_acceptance(record)
    except (OSError, ValueError) as error:
        failure = failure_of(error)
        _note_failure(batch, failure)
        raise _NotMailed(failure.cause) from error
    finally:
        hang_up(server)


def _note_failure(stale: Batch, failure: Failure) -> None:
    with register_locked():
        batch = Batch.objects.get(pk=stale.pk)
        if batch.state != BatchState.MAILING:
            return
        now = timezone.now()
        batch.mail_failure, batch.claimed_until = failure.text, None
        is_final = failure.is_permanent
        if failure.is_unanswered and batch.unanswered + 1 >= MOST_UNANSWERED:
            batch.unanswered += 1
            is_final = True
        elif failure.is_unanswered:
            # As after a crash, the claim is left to lapse.
            batch.claimed_until = batch.retry_at = now + backed_off(_CLAIM, batch.unanswered)
        elif not failure.is_unreachable:
            batch.retry_at = now + backed_off(_FIRST_WAIT, batch.failed_attempts)
            batch.failed_attempts += 1
        batch.save()
        if is_final:
            _take_back(batch)


def _message(batch: Batch) -> EmailMessage:
    subject, _blank, body = batch.note.partition("\n")
    # The same id on every attempt lets a mailbox drop a repeat.
    message_id = f"<{batch.file_stem}.{batch.checksum[:16]}@{urlsplit(settings.BASE_URL).hostname}>"
    message = EmailMessage(
        subject,
        body.lstrip(),
        to=[batch.mailed_to],
        reply_to=[batch.closed_by.email] if batch.closed_by else None,
        headers={"Message-ID": message_id},
    )
    # As text its line ends could be changed on the way, and the checksum would fail.
    message.attach(
        f"{batch.file_stem}.txt", b"".join(file_bytes(batch)), "application/octet-stream"
    )
    return message


def _take_back(batch: Batch) -> None:
    batches.unsent(batch.list_name).filter(state=BatchState.MAILING, pk__gte=batch.pk).update(
        state=BatchState.READY, mailed_to="", closed_by=None, claimed_until=None, retry_at=None
    )
