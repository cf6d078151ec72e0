"""Keeping what a check found. Callers hold the register's lock."""

from collections.abc import Sequence

from more_itertools import chunked

from identities.ais._comparing import MOST_VALUES
from identities.ais._latest import Latest, latest_of
from identities.ais._traffic import NUMBERS_A_QUERY
from identities.formats._ais.sameness import is_same
from identities.models import AisFinding, LastHeard
from identities.models import AisFindingState as State
from identities.models.ais import IN_USE
from registry.db.sql import one_of

_CHANGING = [field.name for field in AisFinding._meta.concrete_fields if not field.primary_key]


def save_latest(unsaved: dict[int, Latest]) -> None:
    for ids in chunked(unsaved, NUMBERS_A_QUERY):
        LastHeard.objects.bulk_create(
            [latest.as_row(pk) for pk, latest in latest_of(ids, unsaved).items()],
            update_conflicts=True,
            update_fields=["at", "is_dated", "sent"],
            unique_fields=["record"],
        )


def save_findings(findings: Sequence[AisFinding]) -> int:
    """Gives how many came onto the work list."""
    opened = 0
    for some in chunked(findings, NUMBERS_A_QUERY):
        stored = AisFinding.objects.filter(number__in=one_of([each.number for each in some]))
        kept = {_subject(each): each for each in stored}
        was_open = {subject for subject, each in kept.items() if each.state == State.OPEN}
        touched = {}
        for new in some:
            old = kept.get(subject := _subject(new))
            touched[subject] = kept[subject] = _merged(old, new) if old else _copy(new)
        opened += sum(
            each.state == State.OPEN for at, each in touched.items() if at not in was_open
        )
        rows = touched.values()
        known, unknown = [each for each in rows if each.pk], [each for each in rows if not each.pk]
        AisFinding.objects.bulk_create(
            known, update_conflicts=True, update_fields=_CHANGING, unique_fields=["id"]
        )
        AisFinding.objects.bulk_create(unknown)
    return opened


def _subject(finding: AisFinding) -> tuple[str, str]:
    """A number in use is one finding, even after it is withheld or its record is cancelled."""
    return finding.number, IN_USE[0] if finding.kind in IN_USE else finding.kind


def _copy(finding: AisFinding, pk: int | None = None) -> AisFinding:
    names = (field.attname for field in AisFinding._meta.concrete_fields)
    return AisFinding(**{name: getattr(finding, name) for name in names} | {"id": pk})


def _merged(old: AisFinding, new: AisFinding) -> AisFinding:
    is_latest = new.last_heard_at >= old.last_heard_at
    if old.state == State.CLOSED or (is_latest and old.record_id != new.record_id):
        return _copy(new, old.pk)
    # Logs that overlap in time may hold the same messages.
    is_apart = new.first_heard_at > old.last_heard_at or new.last_heard_at < old.first_heard_at
    old.messages = old.messages + new.messages if is_apart else max(old.messages, new.messages)
    old.first_heard_at = min(old.first_heard_at, new.first_heard_at)
    if not is_latest:
        return old
    if _says_more(new, old):
        old.state, old.handled_by, old.handled_at, old.note = State.OPEN, None, None, ""
    if new.sent:
        old.points_to_id, old.evidence = _better_pointer(new, old)
    for field, values in new.sent.items():
        old.sent[field] = list(dict.fromkeys(values + old.sent.get(field, [])))[:MOST_VALUES]
    old.kind, old.registered = new.kind, new.registered
    old.last_heard_at, old.is_dated = new.last_heard_at, new.is_dated
    return old


def _says_more(new: AisFinding, old: AisFinding) -> bool:
    return any(
        not any(is_same(field, value, known) for known in old.sent.get(field, ()))
        for field, values in new.sent.items()
        for value in values
    )


def _better_pointer(new: AisFinding, old: AisFinding) -> tuple[int | None, list[str]]:
    """A log that repeats only part of what was heard takes nothing from the evidence."""
    is_weaker = not _says_more(new, old) and len(new.evidence) < len(old.evidence)
    return (old.points_to_id, old.evidence) if is_weaker else (new.points_to_id, new.evidence)
