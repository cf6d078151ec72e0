import time
import uuid
from collections.abc import Sequence

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend


class FileBackend(BaseEmailBackend):
    """Writes each message to a file of its own in the data folder, in place of sending it."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        settings.MAIL_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        for message in email_messages:
            content = message.message().as_bytes()
            draft = settings.MAIL_DIR / f"{time.time_ns()}-{uuid.uuid4().hex[:8]}.draft"
            draft.write_bytes(content)
            draft.rename(draft.with_suffix(".eml"))
        return len(email_messages)
