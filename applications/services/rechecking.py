"""Keeps the queue's "clean" true when the cause of a finding comes or goes."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet
from more_itertools import chunked

from applications.checks import findings_for
from applications.checks.findings import Finding
from applications.models import WAITING, Application
from identities.formats.names import name_key
from identities.models import Assignment, Vessel
from identities.models.search import KEY_LENGTH

_MOST_AT_ONCE = 10
"""While the register is locked. The job sees to the rest."""


def recheck(applications: Iterable[Application]) -> None:
    for application in applications:
        if application.is_waiting:
            is_clean = not findings_for(application)
            if is_clean != application.is_clean:
                # One that was answered meanwhile has been checked as it now is.
                same = Application.objects.filter(updated_at=application.updated_at)
                same.filter(pk=application.pk).update(is_clean=is_clean)


def recheck_named_in(findings: Iterable[Finding]) -> None:
    """A finding between two applications holds for both, or for neither."""
    if others := [finding.application.pk for finding in findings if finding.application]:
        recheck(Application.objects.filter(pk__in=others))


def recheck_doubles_of(record: Assignment) -> None:
    """`record` is as it was before it was cancelled, sold or changed."""
    particulars = record.station.particulars
    same = Q(pk__in=[])
    if key := name_key(record.station.name)[:KEY_LENGTH]:
        same |= Q(name_key=key)
    for name in particulars.keys() & Vessel.IDENTIFIERS:
        same |= Q(**{f"answers__{name}": particulars[name]})
    recheck(_doubted().filter(same)[:_MOST_AT_ONCE])
    recheck(_doubted().filter(filed_for=record.holder.applicant_id)[:_MOST_AT_ONCE])


def recheck_queue() -> None:
    """For causes that pass unannounced, such as an import."""
    for ids in chunked(list(_doubted().values_list("pk", flat=True)), 100):
        recheck(_doubted().filter(pk__in=ids))


def _doubted() -> QuerySet[Application]:
    return Application.objects.filter(status__in=WAITING, decided_at=None, is_clean=False)
