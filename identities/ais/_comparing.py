"""The findings about one number."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import reduce
from itertools import combinations
from operator import add

from identities.ais._history import Period, period_at
from identities.ais._traffic import ANY, Tallies, Tally
from identities.formats._ais.sameness import is_same
from identities.formats._defaults import factory_default
from identities.formats.mmsi import decode_identity
from identities.formats.text import fold
from identities.models import AisFinding, Assignment, Withholding
from identities.models import AisFindingKind as Kind
from identities.models.ais import DIFFERING

MOST_VALUES = 8
_SAME_TIME_SECONDS = 3600
_OUTNUMBERED = 20


@dataclass(frozen=True)
class Said:
    field: str
    value: str
    tally: Tally
    period: Period

    @property
    def is_registered(self) -> bool:
        return self.field in self.period.values and not self.differs

    @property
    def differs(self) -> bool:
        record, values = self.period.record, self.period.values
        return bool(record and not agrees(self.field, self.value, values, record))


def agrees(field: str, sent: str, values: dict[str, str], record: Assignment) -> bool:
    """An empty value is no difference, and a ship may send its official number as an IMO one."""
    if field == "imo_number" and sent == fold(record.station.parsed.official_number or ""):
        return True
    return field not in values or is_same(field, sent, values[field])


def by_tenure(tallies: Tallies, periods: Sequence[Period]) -> list[list[Said]]:
    """What was said under each record of the number, active or not, the earliest first."""
    tenures: dict[tuple[Assignment | None, bool], list[Said]] = defaultdict(list)
    for (_period, field, value), tally in sorted(tallies.items(), key=lambda item: item[1].last):
        period = period_at(periods, tally.last)
        tenures[period.record, period.is_active].append(Said(field, value, tally, period))
    return [_without_garbles(said) for said in tenures.values()]


def findings_of(
    number: str, said: list[Said], withholdings: Sequence[Withholding]
) -> Iterator[AisFinding]:
    """For one tenure."""
    period = said[-1].period
    values = [each for each in said if each.field != ANY]
    everything = [each for each in said if each.field == ANY]
    if not period.is_active:
        kind = _why_not_active(number, period, withholdings)
        yield _finding(number, kind, values, everything)
        if kind == Kind.IMPOSSIBLE:
            return
    rivals = _rivals(values)
    if rivals:
        field = rivals[0].field
        support = [each for each in values if each.field == field]
        yield _finding(number, Kind.SHARED_NUMBER, values, support)
    # Where the registered station is one of two, the other's values are no fault of its owner's.
    if not period.is_active or (rivals and any(each.is_registered for each in values)):
        return
    for name, field in DIFFERING.items():
        if wrong := [each for each in values if each.field == field and each.differs]:
            yield _finding(number, Kind(name), values if field == "name" else wrong, wrong)


def moment(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


def _why_not_active(number: str, period: Period, withholdings: Sequence[Withholding]) -> Kind:
    if period.record and not any(each.issuer for each in withholdings):
        return Kind.CANCELLED
    if len(number) > 9 or factory_default(number) or not decode_identity(number).valid:
        return Kind.IMPOSSIBLE
    return Kind.WITHHELD if withholdings else Kind.UNASSIGNED


def _without_garbles(said: list[Said]) -> list[Said]:
    """One odd value, in the midst of many of another, is more likely noise than a ship."""
    return [
        each
        for each in said
        if each.field == ANY
        or each.tally.count > 1
        or not any(
            other.field == each.field
            and other.tally.count >= _OUTNUMBERED
            and other.tally.first < each.tally.first < other.tally.last
            for other in said
        )
    ]


def _rivals(values: list[Said]) -> list[Said]:
    """Values that show two stations. One that follows another may be a set that was mended."""
    pairs = [
        (one, other)
        for one, other in combinations(values, 2)
        if one.field == other.field and _are_two(one, other)
    ]
    unlike = {one.field for one, _other in pairs}
    # One name with two call signs is a ship with two sets.
    if "name" not in unlike and any(each.field == "name" for each in values):
        pairs = [pair for pair in pairs if pair[0].field == "imo_number"]
    most_apart = _SAME_TIME_SECONDS if len(unlike) > 1 else 0
    close = (pair for pair in pairs if _gap(pair[0].tally, pair[1].tally) <= most_apart)
    return sorted((each for pair in close for each in pair), key=lambda each: each.field != "name")


def _are_two(one: Said, other: Said) -> bool:
    if one.is_registered and other.is_registered:
        return False
    field = one.field
    return not (is_same(field, one.value, other.value) or is_same(field, other.value, one.value))


def _gap(one: Tally, other: Tally) -> float:
    return max(one.first, other.first) - min(one.last, other.last)


def _finding(number: str, kind: Kind, values: Iterable[Said], support: list[Said]) -> AisFinding:
    tally, period = reduce(add, (each.tally for each in support)), support[-1].period
    field = DIFFERING.get(kind)
    sent: dict[str, list[str]] = defaultdict(list)
    for each in reversed(list(values)):
        is_relevant = each.field != field or each in support
        if is_relevant and each.value not in sent[each.field]:
            sent[each.field].append(each.value)
    return AisFinding(
        number=number,
        kind=kind,
        record_id=period.record.pk if period.record else None,
        registered=period.values.get(field or "name", ""),
        sent={name: heard[:MOST_VALUES] for name, heard in sent.items()},
        messages=tally.count,
        first_heard_at=moment(tally.first),
        last_heard_at=moment(tally.last),
    )
