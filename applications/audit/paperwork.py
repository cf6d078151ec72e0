from collections.abc import Iterator

from django.db.models import Exists, F, OuterRef

from applications.models import Action, Application, Status
from identities.models import Event


def approvals_have_records() -> Iterator[str]:
    approved = Application.objects.filter(status=Status.APPROVED)
    for reference in approved.filter(record=None).values_list("reference", flat=True).iterator():
        yield f"Application {reference} is approved but has no record."
    misnumbered = approved.exclude(record=None).exclude(number=F("record__number"))
    for reference in misnumbered.values_list("reference", flat=True).iterator():
        yield f"Application {reference} gives another number than its record's."
    logged = Event.objects.filter(
        station=OuterRef("record__station"), reference=OuterRef("reference")
    )
    # An approved change may turn out to change nothing, and then leaves no history.
    unlogged = approved.exclude(record=None).exclude(action=Action.MODIFY).filter(~Exists(logged))
    for reference in unlogged.values_list("reference", flat=True).iterator():
        yield f"Application {reference} is approved but is not in its record's history."
