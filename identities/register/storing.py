"""Writes a record's answers together with all that repeats them, so that the two cannot differ."""

from typing import Any

from django.db.models import Q

from identities.db.queries import members_of
from identities.fields.validation import faults_in
from identities.formats.mmsi import Kind
from identities.models import Applicant, Contact, Holder, Member, Station, Vessel
from registry.db.sql import Columns, equal_or_null

_STATION_ROWS, _HOLDER_ROWS = Columns(Station, "s"), Columns(Holder, "h")
_VESSEL_ROWS, _CONTACT_ROWS = Columns(Vessel, "v"), Columns(Contact, "c")


def save_station(station: Station) -> None:
    is_new = station.pk is None
    _STATION_ROWS.save(station)
    if station.kind == Kind.SHIP:
        details = Vessel.details_in(station.particulars, station.flags)
        if is_new:
            _VESSEL_ROWS.insert(station=station, **details)
        else:
            Vessel(station=station, **details).save()


def save_holder(holder: Holder, *, is_latest: bool) -> None:
    """For an open tenure. `is_latest` makes its owner's details the applicant's."""
    flags, former = holder.station.flags, holder.applicant
    details = Applicant.details_in(holder.contacts, flags)
    if former.name != details["name"]:
        holder.applicant = _applicant_named(details, holder)
        is_latest = True
    if is_latest:
        _set_details(holder.applicant, details)
    named = {role: Contact.details_in(role, holder.contacts, flags) for role in Contact.ROLES}
    _save_with_contacts(holder, named)
    if holder.applicant != former:
        _fall_back_on_last_tenure(former)


def save_ended_holder(holder: Holder) -> None:
    """Its applicant's contacts may change later, and an ended tenure never does."""
    _save_with_contacts(holder, {role: {} for role in Contact.ROLES})


def _applicant_named(details: dict[str, Any], holder: Holder) -> Applicant:
    """For a record whose owner's name has changed. The same accounts keep the same access."""
    former = holder.applicant
    members, roles = members_of(former.pk), _roles_in(former)
    for namesake in Applicant.objects.of_member(members[0], details["name"]) if members else ():
        if _roles_in(namesake) == roles:
            return namesake
    if not former.holders.exclude(pk=holder.pk).exists():
        return former
    applicant = Applicant.objects.create(**details)
    Member.objects.bulk_create(
        Member(applicant=applicant, user=user, role=roles[user.pk]) for user in members
    )
    return applicant


def _roles_in(applicant: Applicant) -> dict[int, str]:
    return dict(applicant.memberships.values_list("user", "role"))


def _set_details(applicant: Applicant, details: dict[str, Any]) -> None:
    if applicant.details != details:
        vars(applicant).update(details)
        applicant.save()


def _fall_back_on_last_tenure(applicant: Applicant) -> None:
    """Its details may have come from the record that has just left it."""
    for holder in applicant.holders.select_related("station").order_by("-pk").iterator():
        station = holder.station
        # Flags on an owner's answers go when the tenure ends.
        flags = faults_in(station.kind, holder.contacts) if holder.ended_at else station.flags
        details = Applicant.details_in(holder.contacts, flags)
        if details["name"] == applicant.name:
            _set_details(applicant, details)
            return


def _save_with_contacts(holder: Holder, named: dict[str, dict[str, Any]]) -> None:
    before = {holder.emergency_contact_id, holder.alternate_contact_id}
    holder.emergency_contact = _contact(holder.applicant, named["emergency"])
    holder.alternate_contact = _contact(holder.applicant, named["alternate"])
    _HOLDER_ROWS.save(holder)
    for pk in filter(None, before - {holder.emergency_contact_id, holder.alternate_contact_id}):
        if not Holder.objects.filter(Q(emergency_contact=pk) | Q(alternate_contact=pk)).exists():
            Contact.objects.filter(pk=pk).delete()


def _contact(applicant: Applicant, details: dict[str, Any]) -> Contact | None:
    if not details:
        return None
    known = _CONTACT_ROWS.where(*equal_or_null({"applicant_id": applicant.pk, **details}))
    return known[0] if known else _CONTACT_ROWS.insert(applicant=applicant, **details)
