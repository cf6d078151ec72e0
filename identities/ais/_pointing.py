"""Which registered station is sending a number that is not its own."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from more_itertools import chunked
from rapidfuzz.distance import OSA

from identities.ais._traffic import NUMBERS_A_QUERY
from identities.formats._ais.sameness import readings
from identities.formats.text import fold
from identities.models import AisFinding, Assignment, SearchField
from identities.models import AisFindingKind as Kind
from identities.search.index import name_keys
from registry.db.sql import one_of

_KEYS = {
    "name": SearchField.NAME,
    "call_sign": SearchField.CALL_SIGN,
    "imo_number": SearchField.IMO_NUMBER,
}
_WEIGHTS = {"name": 2, "number": 1, "call_sign": 4, "imo_number": 4}
_NOT_ABOUT_THE_NUMBER = (Kind.CALL_SIGN_DIFFERS, Kind.IMO_DIFFERS)
_MOST_SLIPS = 2

_Bearer = tuple[int, str]


def point(findings: Sequence[AisFinding]) -> None:
    """Sets `points_to` and `evidence` where one record fits better than any other."""
    asked = [each for each in findings if each.kind not in _NOT_ABOUT_THE_NUMBER]
    bearers = {field: _bearers(field, asked) for field in _KEYS}
    for finding in asked:
        evidence: dict[_Bearer, list[str]] = defaultdict(list)
        for field, by_key in bearers.items():
            for bearer in {each for key in _keys(finding, field) for each in by_key.get(key, ())}:
                evidence[bearer].append(field)
        fitting = [
            (record, _with_nearness(fields, finding.number, number))
            for (record, number), fields in evidence.items()
            if number != finding.number
        ]
        fitting.sort(key=lambda each: -_weight(each[1]))
        is_tied = len(fitting) > 1 and _weight(fitting[0][1]) == _weight(fitting[1][1])
        if fitting and not is_tied and _is_enough(finding, fitting[0][1]):
            finding.points_to_id, finding.evidence = fitting[0]


def is_strong(evidence: list[str]) -> bool:
    """A name alone may be a namesake's."""
    return evidence != ["name"]


def _is_enough(finding: AisFinding, evidence: list[str]) -> bool:
    """An impossible number is as likely a foreign ship's, and a new name is likelier a renaming."""
    return is_strong(evidence) or finding.kind not in (Kind.IMPOSSIBLE, Kind.NAME_DIFFERS)


def _with_nearness(fields: list[str], heard: str, own: str) -> list[str]:
    return [*fields, "number"] if OSA.distance(heard, own) <= _MOST_SLIPS else fields


def _weight(evidence: list[str]) -> int:
    return sum(_WEIGHTS[each] for each in evidence)


def _keys(finding: AisFinding, field: str) -> Iterator[str]:
    """The name of the number's own station does not point to its namesakes."""
    own = name_keys(finding.registered) if finding.kind == Kind.SHARED_NUMBER else []
    for value in finding.sent.get(field, ()):
        if field != "name":
            yield fold(value)
        elif set(own).isdisjoint(keys := [k for each in readings(value) for k in name_keys(each)]):
            yield from keys


def _bearers(field: str, findings: Sequence[AisFinding]) -> dict[str, list[_Bearer]]:
    wanted = {key for finding in findings for key in _keys(finding, field)}
    bearers: dict[str, list[_Bearer]] = defaultdict(list)
    for keys in chunked(wanted, NUMBERS_A_QUERY):
        records = Assignment.objects.active().filter(
            station__search_keys__field=_KEYS[field], station__search_keys__key__in=one_of(keys)
        )
        for key, pk, number in records.values_list("station__search_keys__key", "pk", "number"):
            bearers[key].append((pk, number))
    return bearers
