from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, QueryDict
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods

from applications.models import Application
from identities.display import Change, changes_in
from identities.models import Assignment, Event
from registry.accounts.access import SignedInRequest
from registry.errors import Refused

page = require_http_methods(["GET", "HEAD", "POST"])


class Remark(forms.CharField):
    """A few sentences from one person to another."""

    def __init__(self, label: Any, *, required: bool = True, hint: Any = "") -> None:
        super().__init__(
            label=label,
            help_text=hint,
            required=required,
            max_length=2000,
            widget=forms.Textarea({"rows": 3}),
        )


def own_application(request: SignedInRequest, reference: str) -> Application:
    """Someone else's is not found, exactly as one that does not exist."""
    return get_object_or_404(Application, reference=reference, applicant=request.user)


def own_record(request: SignedInRequest, pk: int) -> Assignment:
    return get_object_or_404(Assignment.objects.whole().held_by(request.user), pk=pk)


@contextmanager
def refusal_shown(request: HttpRequest, form: forms.BaseForm | None = None) -> Iterator[None]:
    """Puts a refusal on the form, which keeps what was typed, or else on the next page."""
    try:
        yield
    except Refused as refusal:
        if form is None:
            messages.error(request, str(refusal))
        else:
            form.add_error(None, str(refusal))


def worded(events: list[Event], kind: str) -> list[tuple[Event, list[Change]]]:
    return [(event, changes_in(event, kind)) for event in events]


def posted(request: HttpRequest, action: str = "") -> QueryDict | None:
    """The data for a form. Where a page has several, each is known by its button's action."""
    is_ours = request.method == "POST" and request.POST.get("action", "") == action
    return request.POST if is_ours else None
