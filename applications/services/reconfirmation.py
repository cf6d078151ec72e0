"""Asking each owner, after two untouched years, whether their record is still right."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial
from itertools import chain, groupby

from django.core import signing
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.crypto import salted_hmac
from more_itertools import chunked, constrained_batches

from applications.models import Sale
from applications.services.emails import _readers_of
from identities import register
from identities.db.lock import register_locked
from identities.models import Assignment, Member
from identities.search.selecting import RECENTLY
from registry.accounts.models import User
from registry.db.sql import one_of
from registry.web.absolute_urls import absolute_url

UNTOUCHED_FOR = RECENTLY
ANSWER_WITHIN = timedelta(days=60)
LINK_LASTS = timedelta(days=180)

# Not the name of this module: links that were mailed by earlier releases are signed with it.
_SALT = "applications.reconfirmation"
_FLEET_SALT = f"{_SALT}.fleet"
_BATCH = 50


def ask_and_mark() -> None:
    now = timezone.now()
    active = Assignment.objects.whole().active()
    untouched = active.alias(touched_at=Coalesce("holder__confirmed_at", "holder__started_at"))
    due = untouched.filter(touched_at__lte=now - UNTOUCHED_FOR, holder__asked_to_confirm_at=None)
    _ask_each_owner(due.filter(_can_be_mailed()))
    _in_batches(
        due.filter(~_can_be_mailed(), holder__unreachable_at=None), register.mark_unreachable
    )
    # Earlier releases noted as asked those whom they had no address for.
    noted = active.filter(holder__asked_to_confirm_at__isnull=False)
    _in_batches(noted.filter(~_can_be_mailed()), register.mark_unreachable)
    silent = active.filter(
        holder__asked_to_confirm_at__lte=now - ANSWER_WITHIN, holder__unconfirmed=False
    )
    _in_batches(silent, register.mark_unconfirmed)
    # An owner who stayed silent is asked again as often as anyone else.
    _ask_each_owner(active.filter(holder__asked_to_confirm_at__lte=now - UNTOUCHED_FOR))


def unreachable_records() -> QuerySet[Assignment]:
    """Those whose owners an officer must ask by telephone or by post."""
    records = Assignment.objects.whole().active()
    return records.filter(holder__unreachable_at__isnull=False).order_by(
        "holder__unreachable_at", "holder_id"
    )


def confirm_for_owner(record: Assignment, officer: User) -> None:
    """On the word of an owner whom the officer has reached. A second click changes nothing."""
    with register_locked():
        if unreachable_records().filter(pk=record.pk).exists():
            register.confirm(record, register.Cause(officer))


def record_for_link(token: str) -> Assignment | None:
    """The link stands in for signing in, and only while the same holder has the record."""
    try:
        holder_id = signing.loads(token, salt=_SALT, max_age=LINK_LASTS)
    except signing.BadSignature:
        return None
    return Assignment.objects.whole().active().filter(holder=holder_id).first()


def _records_for_link(token: str) -> list[Assignment] | None:
    """Those still to be confirmed, of the one or many that a link was mailed for."""
    if record := record_for_link(token):
        return [record] if record.holder.asked_to_confirm_at else []
    try:
        applicant, seal = signing.loads(token, salt=_FLEET_SALT, max_age=LINK_LASTS)
    except signing.BadSignature:
        return None
    held = list(
        Assignment.objects.whole().active().filter(holder__applicant=applicant).order_by("number")
    )
    reader = next((each for each in _readers_of(held) if _seal_of(each.address) == seal), None)
    return [r for r in reader.records if r.holder.asked_to_confirm_at] if reader else None


def _seal_of(address: str) -> str:
    """So a link ends when its address no longer hears of the records."""
    return salted_hmac(_FLEET_SALT, address.lower()).hexdigest()[:16]


def _can_be_mailed() -> Q:
    """An address that an import kept as typed is none."""
    members = Member.objects.filter(applicant=OuterRef("holder__applicant"), user__is_active=True)
    has_address = Q(holder__contacts__has_key="applicant_email")
    return Q(Exists(members)) | (has_address & ~Q(station__flags__has_key="applicant_email"))


def _ask_each_owner(due: QuerySet[Assignment]) -> None:
    """One mail for all of an owner's records, and none to an owner who is said to have died."""
    estates = Sale.objects.filter(owner_died=True, closed_at=None).values("seller__applicant")
    due = due.exclude(holder__applicant__in=estates).order_by("holder__applicant", "number")
    owned = groupby(list(due.values_list("holder__applicant", "pk")), key=lambda row: row[0])
    fleets = ([pk for _applicant, pk in rows] for _applicant, rows in owned)
    for batch in constrained_batches(fleets, _BATCH, strict=False):
        with register_locked():
            still_due = due.filter(pk__in=one_of(list(chain(*batch))))
            for _applicant, records in groupby(still_due, lambda each: each.holder.applicant_id):
                _ask([register.ask_to_confirm(record) for record in records])


def _ask(records: list[Assignment]) -> None:
    for reader in _readers_of(records):
        holder = reader.records[0].holder
        if reader.records[1:]:
            sealed = [holder.applicant_id, _seal_of(reader.address)]
            template, token = "please_confirm_fleet", signing.dumps(sealed, salt=_FLEET_SALT)
        else:
            template, token = "please_confirm", signing.dumps(holder.pk, salt=_SALT)
        reader.tell(template, confirm_url=partial(absolute_url, "confirm-by-link", token))


def _in_batches(records: QuerySet[Assignment], act: Callable[[Assignment], None]) -> None:
    """Short transactions, so that officers are not kept waiting when a whole import falls due."""
    for ids in chunked(list(records.values_list("pk", flat=True)), _BATCH):
        with register_locked():
            for record in records.filter(pk__in=ids):
                act(record)
