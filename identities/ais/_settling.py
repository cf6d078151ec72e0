"""Whether a finding has been put right, by the register or by what was heard later."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from django.utils import timezone
from more_itertools import chunked

from identities.ais._comparing import agrees
from identities.ais._history import values_of
from identities.ais._latest import Latest, latest_of
from identities.ais._pointing import is_strong
from identities.ais._traffic import NUMBERS_A_QUERY
from identities.db.lock import register_locked
from identities.db.queries import _records_of_numbers
from identities.formats._defaults import factory_default
from identities.models import AisFinding, Assignment, WithheldNumber, Withholding
from identities.models import AisFindingKind as Kind
from identities.models import AisFindingState as State
from identities.models.ais import DIFFERING, IN_USE
from identities.numbering import allocator
from registry.db.sql import one_of


def settled_among(
    findings: Iterable[AisFinding], unsaved: Mapping[int, Latest] = {}
) -> Iterator[AisFinding]:
    for some in chunked(findings, NUMBERS_A_QUERY):
        numbers = [each.number for each in some]
        active = {each.number: each for each in _records_of_numbers(numbers) if each.is_active}
        pointed = [each.points_to_id for each in some if each.points_to_id]
        latest = latest_of([*pointed, *(record.pk for record in active.values())], unsaved)
        withheld = withholdings_among(numbers)
        for finding in some:
            record = active.get(finding.number)
            # Another issuer gives such numbers out, so they are meant to be heard.
            is_delegated = not record and any(each.issuer for each in withheld[finding.number])
            if is_delegated or _has_moved(finding, latest) or _agrees_now(finding, record, latest):
                yield finding


def close_settled(findings: Iterable[AisFinding]) -> int:
    """Takes the register's lock only if there is something to close."""
    settled = [each.pk for each in settled_among(findings)]
    closed = 0
    for some in chunked(settled, NUMBERS_A_QUERY):
        with register_locked():
            sure = list(settled_among(AisFinding.objects.standing().filter(pk__in=some)))
            closed += AisFinding.objects.filter(pk__in=[each.pk for each in sure]).update(
                state=State.CLOSED, handled_by=None, handled_at=timezone.now(), note=""
            )
            allocator.come_back_to(each.number for each in sure if each.kind in IN_USE)
    return closed


def withholdings_among(numbers: Sequence[str]) -> dict[str, list[Withholding]]:
    withheld: dict[str, list[Withholding]] = defaultdict(list)
    rows = WithheldNumber.objects.filter(number__in=one_of(numbers)).select_related("withholding")
    for row in rows:
        withheld[row.number].append(row.withholding)
    return withheld


def _has_moved(finding: AisFinding, latest: dict[int, Latest]) -> bool:
    """Whether the station that it points to has since been heard on its own number."""
    own = latest.get(finding.points_to_id or 0)
    is_of_one_station = len(finding.sent.get("name", ())) < 2 or not factory_default(finding.number)
    return bool(
        own
        and finding.kind in (*IN_USE, Kind.IMPOSSIBLE)
        and is_strong(finding.evidence)
        and is_of_one_station
        and own.at > finding.last_heard_at.timestamp()
    )


def _agrees_now(finding: AisFinding, record: Assignment | None, latest: dict[int, Latest]) -> bool:
    is_about_an_answer = finding.kind in DIFFERING
    if is_about_an_answer or (finding.kind == Kind.SHARED_NUMBER and finding.record_id):
        if not record or record.pk != finding.record_id:
            return True
    elif not record:
        return False
    field, values = DIFFERING.get(finding.kind, "name"), values_of(record)
    is_shared = finding.kind == Kind.SHARED_NUMBER
    if not is_shared and all(agrees(field, each, values, record) for each in finding.values_heard):
        return True
    heard = latest.get(record.pk)
    if not heard or field not in heard.sent:
        return False
    since = heard.time_of(field) - finding.last_heard_at.timestamp()
    # A stored time is rounded to the microsecond.
    is_later = since > 1e-3 if is_shared else since > -5e-7
    return is_later and agrees(field, heard.sent[field][0], values, record)
