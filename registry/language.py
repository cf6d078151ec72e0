from django.conf import settings
from django.utils.formats import number_format
from django.utils.translation import get_language
from django.utils.translation import gettext as _


def current_language() -> str:
    """The reader's or, outside any request, the profile's first."""
    return get_language() or settings.LANGUAGE_CODE


def labelled(label: str, value: str) -> str:
    """The two joined by a colon, which French sets off with a space."""
    return _("%(label)s: %(value)s") % {"label": label, "value": value}


def quoted(text: str) -> str:
    return _("“%(text)s”") % {"text": text}


def _in_thousands(count: int) -> str:
    return number_format(count, force_grouping=True)
