from django.conf import settings
from django.utils.translation import get_language


def current_language() -> str:
    """The reader's or, outside any request, the profile's first."""
    return get_language() or settings.LANGUAGE_CODE
