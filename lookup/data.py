"""Records as plain data. The API, the feed of changes and the download all give these shapes."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from applications.models import Application, Sale
from identities.display import public_answers
from identities.fields import PUBLIC_FIELDS
from identities.links import answers_of, link_answers
from identities.models import Answers, Assignment, Holder
from lookup.pending import kind_of

Data = dict[str, Any]

_NO_PUBLIC_ANSWERS = dict.fromkeys(PUBLIC_FIELDS)


def public_data(record: Assignment) -> Data:
    if not record.is_active:
        return _outline(record.number, None, record.status, {})
    return _outline(record.number, record.station.kind, record.status, public_answers(record))


def summary_data(record: Assignment) -> Data:
    """For a list that rescuers and staff read. It holds nothing that would need logging."""
    station = record.station
    outline = _outline(record.number, station.kind, record.status, station.particulars)
    return outline | {"id": record.pk}


def owner_data(record: Assignment) -> Data:
    return _whole(record, answers_of(record))


def rescue_data(records: Sequence[Assignment]) -> list[Data]:
    """Whole records, with what only rescuers and staff may see, in a fixed number of queries."""
    stations = [record.station for record in records]
    links = link_answers(stations)
    sales: dict[int, list[Data]] = defaultdict(list)
    for sale in Sale.objects.filter(record__in=records, closed_at=None).order_by("id"):
        sales[sale.record_id].append({"reported_at": _iso(sale.opened_at), **sale.buyer})
    tenures: dict[int, list[Holder]] = defaultdict(list)
    for holder in Holder.objects.filter(station__in=stations).exclude(ended_at=None):
        tenures[holder.station_id].append(holder)
    return [
        _whole(record, record.stored_answers | links.get(record.station_id, {}))
        | {
            "id": record.pk,
            "pending_sales": sales[record.pk],
            "earlier_owners": [
                {"until": _iso(holder.ended_at), **holder.contacts}
                for holder in sorted(tenures[record.station_id], key=lambda h: -h.pk)
                if holder.pk < record.holder_id
            ],
        }
        for record in records
    ]


def pending_summary(application: Application) -> Data:
    number, kind = application.number or None, kind_of(application)
    outline = _outline(number, kind, "pending", application.answers)
    return outline | {"reference": application.reference}


def pending_data(application: Application) -> Data:
    submitted = {"submitted_at": _iso(application.submitted_at)}
    return {**application.answers, **pending_summary(application), **submitted}


def _outline(number: str | None, kind: str | None, status: str, answers: Answers) -> Data:
    shown = {name: answers.get(name) for name in PUBLIC_FIELDS}
    return {"number": number, "kind": kind, "status": status, **shown}


def _whole(record: Assignment, answers: Answers) -> Data:
    return {
        "number": record.number,
        "kind": record.station.kind,
        "status": record.status,
        **_NO_PUBLIC_ANSWERS,
        **answers,
        "assigned_on": _iso(record.assigned_on),
        "cancelled_on": _iso(record.cancelled_on),
        "cancel_reason": record.cancel_reason or None,
        "confirmed_at": _iso(record.holder.confirmed_at),
        "unconfirmed": record.holder.unconfirmed,
        "flagged": sorted(record.station.flags),
    }


def _iso(when: date | None) -> str | None:
    if isinstance(when, datetime):
        return when.isoformat(timespec="seconds")
    return when.isoformat() if when else None
