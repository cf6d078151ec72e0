"""What the views of forms share."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, QueryDict
from django.views.decorators.http import require_http_methods

from registry.errors import Refused

form_page = require_http_methods(["GET", "HEAD", "POST"])


def posted(request: HttpRequest, action: str | None = None) -> QueryDict | None:
    """The data for a form. Where a page has several, each is known by its button's action."""
    is_ours = request.method == "POST" and action in (None, request.POST.get("action"))
    return request.POST if is_ours else None


@contextmanager
def refusal_shown(form: BaseForm, field: str | None = None) -> Iterator[None]:
    """Turns a refusal into an error on the form, which keeps what was typed."""
    try:
        yield
    except Refused as refusal:
        form.add_error(field, str(refusal))


@contextmanager
def refusal_flashed(request: HttpRequest) -> Iterator[None]:
    """Turns a refusal into a message on the next page."""
    try:
        yield
    except Refused as refusal:
        messages.error(request, str(refusal))
