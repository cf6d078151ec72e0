"""What the views of simple forms share."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.forms import BaseForm
from django.http import HttpRequest, QueryDict

from registry.errors import Refused


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


@contextmanager
def refusal_shown(form: BaseForm, field: str | None = None) -> Iterator[None]:
    """Turns a refusal into an error on the form."""
    try:
        yield
    except Refused as refusal:
        form.add_error(field, str(refusal))
