from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.template import Context
from django.template.engine import Engine
from django.utils import translation

from registry.accounts.models import Office
from registry.db.sql import Columns
from registry.jobs import start_soon
from registry.mail.models import Message
from registry.mail.tasks import send_mail

_MESSAGES = Columns(Message, "m")


def queue_mail(to: str, template: str, context: Mapping[str, Any], language: str) -> None:
    """Stores a message in the caller's transaction, so it exists exactly when the change does.

    The first line of `templates/mail/<template>.txt` is the subject. The context's callables and
    lazy texts are evaluated in the recipient's language. Its `office` is the one that signs.
    """
    queue_mail_to_each({to: language}, template, context)


def queue_mail_to_each(
    languages: Mapping[str, str], template: str, context: Mapping[str, Any]
) -> None:
    """The same for several addresses, each with its language. It is worded once in each."""
    if languages and "office" not in context:
        context = {**context, "office": Office.serving("")}
    worded = cache(partial(_worded, template, context))
    messages = [(to, worded(language)) for to, language in languages.items() if _is_address(to)]
    if messages:
        _MESSAGES.insert_new([Message(to=to, subject=s, body=body) for to, (s, body) in messages])
        start_soon(send_mail)


def _is_address(text: str) -> bool:
    """A record may have no address, or one that an import kept as typed."""
    try:
        validate_email(text)
    except ValidationError:
        return False
    return True


def _worded(template: str, context: Mapping[str, Any], language: str) -> tuple[str, str]:
    values = {"profile": settings.PROFILE, "base_url": settings.BASE_URL, **context}
    engine = Engine.get_default()
    with translation.override(language):
        text, footer = (
            engine.get_template(f"mail/{name}.txt").render(Context(values, autoescape=False))
            for name in (template, "footer")
        )
    subject, _, body = text.replace("\0", "").strip().partition("\n")
    return " ".join(subject.split()), f"{body.strip()}\n\n{footer.strip()}\n"
