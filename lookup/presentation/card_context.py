"""What rescuers are told about a record and its owner is not: other people's ties to it."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from applications.models import Action, Application, Report
from applications.queries import open_about
from identities.db.queries import records_sharing
from identities.fields import FIELDS, contacts_in
from identities.models import (
    AisFinding,
    AisFindingKind,
    AisFindingState,
    Answers,
    Assignment,
    Holder,
    Station,
    Withholding,
)
from identities.models.ais import DIFFERING
from identities.numbering.withholding import withholdings_of
from identities.presentation.card import Contact, contacts_to_ring
from identities.presentation.display import Fact, facts
from lookup.services._heard_on_ais import findings_about
from lookup.services._ties import ended_tenures_of, open_notes_on, open_sales_by
from lookup.services.pending import kind_of


@dataclass(frozen=True)
class PendingSale:
    reported_at: datetime
    is_disputed: bool
    contacts: list[Contact]
    owner_died: bool = False

    @property
    def warning(self) -> str:
        return _sale_warning(date_format(timezone.localdate(self.reported_at)), self.owner_died)


@dataclass(frozen=True)
class Holding:
    """Someone else's tie to the number, past or present."""

    record: Assignment
    until: date | None
    contacts: list[Contact]


@dataclass(frozen=True)
class PendingChange:
    application: Application
    facts: list[Fact]


@dataclass(frozen=True)
class Background:
    sales: list[PendingSale]
    also_active: list[Holding]
    """Other devices with the same number or, for a cancelled record, its present holder."""
    earlier: list[Holding]
    successor: Assignment | None
    """The number that the station holds now, if this one is cancelled."""
    changes: list[PendingChange]
    devices_pending: list[Application]
    notes: list[Report]
    withheld: list[Withholding] = field(default_factory=list)
    """Why a cancelled number is not free, which may be that another issuer has it."""
    heard: list[AisFinding] = field(default_factory=list)
    """What is sent on AIS with this number, where that is not what the record says."""


def background_of(record: Assignment) -> Background:
    others = [other for other in records_sharing(record) if other != record]
    sharing = [
        Holding(other, other.cancelled_on, contacts_to_ring(other.holder.contacts))
        for other in others
        if other.number == record.number
    ]
    applications = open_about(record.number)
    return Background(
        sales=[
            PendingSale(
                sale.opened_at,
                sale.seller_agrees is False,
                _buyer_first(sale.buyer, sale.owner_died),
                sale.owner_died,
            )
            for sale in reversed(open_sales_by([record.holder_id]))
        ],
        also_active=[holding for holding in sharing if not holding.until],
        earlier=_earlier_owners(record) + [holding for holding in sharing if holding.until],
        successor=next((o for o in others if o.station == record.station and o.is_active), None),
        changes=[
            PendingChange(asked, facts(record, _given(asked.answers), FIELDS))
            for asked in applications
            if asked.record_id == record.pk and asked.action in (Action.MODIFY, Action.CANCEL)
        ],
        devices_pending=[asked for asked in applications if asked.action == Action.ASSIGN],
        notes=open_notes_on([record.pk])[:3],
        withheld=[] if record.is_active else withholdings_of(record.number),
        heard=[each for each in findings_about([record.number]) if _is_a_warning(each, record)],
    )


def _is_a_warning(finding: AisFinding, record: Assignment) -> bool:
    """Whether the station that sends the number may be another than the record's."""
    is_of_a_detail = finding.kind in DIFFERING and finding.kind != AisFindingKind.NAME_DIFFERS
    is_dismissed = finding.state == AisFindingState.DISMISSED
    return finding.record_id in (record.pk, None) and not is_of_a_detail and not is_dismissed


def record_applied_for(application: Application) -> Assignment:
    """The record as it would be if approved. It is never saved."""
    answers = _given(application.answers)
    contacts = contacts_in(answers)
    particulars = {name: value for name, value in answers.items() if name not in contacts}
    station = Station(kind=kind_of(application), particulars=particulars)
    holder = Holder(contacts=contacts, confirmed_at=application.submitted_at)
    return Assignment(number=application.number, station=station, holder=holder)


def _given(answers: Answers) -> Answers:
    return {name: value for name, value in answers.items() if value is not None}


def _sale_warning(day: str, owner_died: bool) -> str:
    if owner_died:
        return _("The owner’s death was reported on %(day)s, by an heir or executor.") % {
            "day": day
        }
    return _("A sale was reported on %(day)s. The buyer may be on board.") % {"day": day}


def _buyer_first(buyer: Answers, owner_died: bool = False) -> list[Contact]:
    """Their contacts are for the buyer, whom the register does not yet call the owner."""
    own = {name: value for name, value in buyer.items() if name.startswith("applicant_")}
    others = {name: value for name, value in buyer.items() if name not in own}
    role = _("Heir or executor") if owner_died else _("Buyer")
    buyers = [replace(contact, role=role) for contact in contacts_to_ring(_given(own))]
    return buyers + contacts_to_ring(_given(others))


def _earlier_owners(record: Assignment) -> list[Holding]:
    return [
        Holding(record, holder.ended_at, contacts)
        for holder in ended_tenures_of([record.station_id])
        if holder.pk < record.holder_id and (contacts := contacts_to_ring(holder.contacts))
    ]
