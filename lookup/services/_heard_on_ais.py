"""What AIS logs tell a rescuer about a number."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from identities.db.queries import records_with_ids
from identities.formats._defaults import factory_default
from identities.models import AisFinding, AisFindingState
from identities.search._free_text.weighing import WeighedHit
from identities.search.matches import BY_NUMBER, Hit, Match
from identities.search.query import number_in
from lookup.services._found import Found
from registry.db.sql import Columns, marks

_FINDINGS = Columns(AisFinding, "f")


@dataclass(frozen=True)
class AisHit(Hit):
    finding: AisFinding


def findings_about(numbers: Sequence[str]) -> list[AisFinding]:
    """Those that are not put right. A dismissal takes away the guess, but not what was heard."""
    standing = f"f.number IN ({marks(numbers)}) AND f.state <> %s ORDER BY f.id"
    found = _FINDINGS.where(standing, [*numbers, AisFindingState.CLOSED.value]) if numbers else []
    guessed = [each for each in found if each.state != AisFindingState.DISMISSED]
    ids = [each.points_to_id for each in guessed if each.points_to_id]
    active = {record.pk: record for record in records_with_ids(ids) if record.is_active}
    for each in found:
        each.points_to = active.get(each.points_to_id or 0) if each in guessed else None
    return found


def with_what_was_heard(found: Found) -> Found:
    """Of the numbers that no record has. Many stations send a factory default, so not of those."""
    if found.is_weighed:
        numbers = list(map(number_in, found.unknown))
    else:
        is_known = any(hit.match in BY_NUMBER for hit in found.hits)
        numbers = [] if is_known else [found.query.number]
    heard = findings_about([each for each in numbers if each and not factory_default(each)])
    if not heard:
        return found
    lead = [hit for hit in found.hits if _rests_on_a_fact(hit)]
    listed = {hit.record for hit in lead}
    pointed = {each.points_to: each for each in heard if each.points_to}
    guesses = [
        AisHit(record, Match.GUESS_AIS, finding)
        for record, finding in pointed.items()
        if record not in listed
    ]
    rest = [hit for hit in found.hits if hit not in lead and hit.record not in pointed]
    return replace(found, hits=[*lead, *guesses, *rest], heard=heard)


def _rests_on_a_fact(hit: Hit) -> bool:
    matches = [match for _clue, match in hit.agreeing] if isinstance(hit, WeighedHit) else []
    return any(match.is_exact for match in (hit.match, *matches))
