"""All that the registry holds for an account, as one archive."""

import json
from collections.abc import Iterator
from copy import copy
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.serializers.json import DjangoJSONEncoder

from applications.models import Application, Attachment, Consent, Sale
from applications.models.papers import FOR_STAFF_ONLY
from applications.services._actors import Actors
from applications.services.members import invitations_to
from identities.db.known_links import answers_for_owner
from identities.models import Assignment, FormerMember, Holder, LastHeard, MemberRole
from identities.models.history import HIDDEN_FROM_OWNERS
from identities.presentation.display import events_for_owner
from registry.accounts.models import User
from registry.accounts.second_factor import has_second_factor

_Data = dict[str, Any]


def write_archive(user: User, file: IO[bytes]) -> None:
    """A helper's has their own filings, and not the records of those whom they help."""
    managed = user.memberships.filter(role=MemberRole.MANAGER).values("applicant")
    tenures = Holder.objects.filter(applicant__in=managed).select_related("station").order_by("pk")
    reachable = Application.objects.open_to(user).order_by("pk")
    filed = reachable.filter(applicant=user) | reachable.filter(filed_for__in=managed)
    data = {
        "account": _account(user),
        "acts_for": list(_memberships(user)),
        "records": [_tenure(holder) for holder in tenures.filter(ended_at=None)],
        "former_records": [_tenure(holder) for holder in tenures.exclude(ended_at=None)],
        "applications": [_application(each) for each in filed],
    }
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        text = json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False, indent=2)
        archive.writestr("my-data.json", text)
        for proof in (
            Attachment.objects.filter(application__in=filed)
            .select_related("application")
            .iterator(1)
        ):
            archive.writestr(
                f"proofs/{proof.application.reference}-{proof.name}", bytes(proof.content)
            )


def _account(user: User) -> _Data:
    return {
        **_values(user, "email", "role", "language", "created_at", "last_login"),
        "two_step_sign_in": has_second_factor(user),
        "former_addresses": list(user.former_addresses.values("email", "changed_at")),
        "api_tokens": list(user.tokens.values("name", "created_at", "expires_at", "revoked_at")),
        "invitations": list(invitations_to(user).values("applicant__name", "role", "expires_at")),
    }


def _memberships(user: User) -> Iterator[_Data]:
    for member in user.memberships.select_related("applicant").order_by("pk"):
        yield {"owner": member.applicant.name, **_values(member, "role", "joined_at")}
    for former in FormerMember.objects.filter(user=user).order_by("pk"):
        yield _values(former, "joined_at", "left_at")


def _tenure(holder: Holder) -> _Data:
    """Of an ended one, only what was so during it: the station is someone else's now."""
    records = list(holder.station.assignments.whole().newest_first())
    present = records[0] if records[0].holder_id == holder.pk and not holder.ended_at else None
    events = holder.station.events.filter(holder=holder).exclude(code__in=HIDDEN_FROM_OWNERS)
    history = events_for_owner(_as_held_by(records[0], holder), list(events.order_by("pk")))
    sales = Sale.objects.filter(seller=holder).order_by("pk")
    return {
        "numbers": list(dict.fromkeys(event.number for event in history)),
        **(_values(present, "number", "status", "assigned_on", "cancelled_on") if present else {}),
        "kind": holder.station.kind,
        **_values(holder, "started_at", "ended_at", "confirmed_at"),
        "answers": _answers(present) if present else holder.contacts,
        "last_heard_on_ais": _last_heard(present),
        "history": [
            _values(event, "at", "code", "changes") | {"who": who}
            for event, who in zip(history, Actors(holder.applicant_id).behind(history), strict=True)
        ],
        "sales": list(sales.values("opened_at", "closed_at", "invited_email", "seller_agrees")),
        "consents": list(Consent.objects.filter(holder=holder).values("given", "answered_at")),
    }


def _last_heard(record: Assignment | None) -> _Data | None:
    heard = LastHeard.objects.filter(record=record).first() if record and record.is_active else None
    return _values(heard, "at", "is_dated", "name") if heard else None


def _answers(record: Assignment) -> _Data:
    """The ship of a cancelled craft may be someone else's by now."""
    return answers_for_owner(record) if record.is_active else record.stored_answers


def _as_held_by(record: Assignment, holder: Holder) -> Assignment:
    then = copy(record)
    then.holder = holder
    return then


def _application(application: Application) -> _Data:
    notes = application.notes.exclude(code__in=FOR_STAFF_ONLY)
    names = (
        "reference",
        "annex",
        "action",
        "status",
        "answers",
        "draft",
        "created_at",
        "decided_at",
    )
    return _values(application, *names) | {
        "progress": list(notes.values("at", "code", "text", "changes"))
    }


def _values(row: object, *names: str) -> _Data:
    return {name: getattr(row, name) for name in names}
