from django.utils.translation import get_language, gettext

from identities.formats.errors import Invalid


def explain(problem: Invalid) -> str:
    """A parser's complaint in the reader's language."""
    return problem.describe(gettext, get_language() or "en")
