"""Keeps what was typed in a form that the registry was too busy to take."""

from django.http import HttpRequest


def fields_to_resend(request: HttpRequest) -> list[tuple[str, str]]:
    """Nothing for a form with a file or a password, which a page cannot or must not carry.

    Only a form that passed the CSRF check is given back, so another site cannot plant one.
    """
    if not getattr(request, "csrf_processing_done", False) or request.method != "POST":
        return []
    if request.FILES or any("password" in name for name in request.POST):
        return []
    return [(name, value) for name, values in request.POST.lists() for value in values]
