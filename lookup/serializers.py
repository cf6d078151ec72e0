"""Records as plain data. The API, the feed of changes and the download all give these shapes."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from applications.models import Application
from identities.db.known_links import answers_for_owner
from identities.db.links import add_links
from identities.fields import PUBLIC_FIELDS
from identities.models import Answers, Assignment, Holder
from identities.presentation.display import public_answers
from identities.search.listing import is_unreachable
from lookup.services._ties import ended_tenures_of, open_notes_on, open_sales_by
from lookup.services.pending import kind_of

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
    return _whole(record, answers_for_owner(record))


def rescue_data(records: Sequence[Assignment]) -> list[Data]:
    """Whole records, with what only rescuers and staff may see, in a fixed number of queries."""
    stations = [record.station_id for record in records]
    answers = {record.pk: record.stored_answers for record in records}
    add_links([(r.station_id, r.station.kind, answers[r.pk]) for r in records])
    sales: dict[int, list[Data]] = defaultdict(list)
    sellers = [record.holder_id for record in records]
    for sale in open_sales_by(sellers):
        about = {"reported_at": _iso(sale.opened_at), "disputed": sale.seller_agrees is False}
        if sale.owner_died:
            about["owner_died"] = True
        sales[sale.seller_id].append(about | sale.buyer)
    tenures: dict[int, list[Holder]] = defaultdict(list)
    for holder in ended_tenures_of(stations):
        tenures[holder.station_id].append(holder)
    notes: dict[int | None, list[Data]] = defaultdict(list)
    for note in open_notes_on([record.pk for record in records]):
        notes[note.record_id].append({"at": _iso(note.made_at), "text": note.text})
    return [
        _whole(record, answers[record.pk])
        | {
            "id": record.pk,
            "pending_sales": sales[record.holder_id],
            "rescuer_notes": notes[record.pk],
            "earlier_owners": [
                {"until": _iso(holder.ended_at), **holder.contacts}
                for holder in tenures[record.station_id]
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
        "unreachable": is_unreachable(record.holder.unreachable_at, answers),
        "flagged": sorted(record.station.flags),
    }


def _iso(when: date | None) -> str | None:
    if isinstance(when, datetime):
        return when.isoformat(timespec="seconds")
    return when.isoformat() if when else None
