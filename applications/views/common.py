from typing import Any

from django import forms
from django.shortcuts import get_object_or_404

from applications.models import Application
from identities.display import Change, changes_in
from identities.models import Assignment, Event
from registry.accounts.access import SignedInRequest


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


def worded(events: list[Event], kind: str) -> list[tuple[Event, list[Change]]]:
    return [(event, changes_in(event, kind)) for event in events]
