"""Other people's ties to records, which rescuers are told of."""

from django.db.models import QuerySet

from applications.models import Report, Sale
from applications.services._reports import open_notes
from identities.models import Holder
from registry.db._compiled import compiled


@compiled
def open_sales_by(holders: list[int]) -> QuerySet[Sale]:
    """The earliest first."""
    return Sale.objects.filter(seller__in=holders, closed_at=None).order_by("id")


@compiled
def ended_tenures_of(stations: list[int]) -> QuerySet[Holder]:
    """The latest first."""
    return Holder.objects.filter(station__in=stations).exclude(ended_at=None).order_by("-id")


@compiled
def open_notes_on(records: list[int]) -> QuerySet[Report]:
    return open_notes().filter(record__in=records)
