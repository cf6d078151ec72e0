"""When each record was last heard, and what it last sent."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from identities.ais._comparing import Said, moment
from identities.ais._traffic import ANY
from identities.models import LastHeard
from registry.db.sql import one_of


@dataclass(slots=True)
class Latest:
    """A `LastHeard`, in a fraction of the memory."""

    at: float
    is_dated: bool
    sent: dict[str, Any]

    @classmethod
    def of(cls, said: list[Said], is_dated: bool) -> "Latest":
        """`said` is in order of time."""
        sent = {each.field: (each.value, each.tally.last) for each in said if each.field != ANY}
        return cls(said[-1].tally.last, is_dated, sent)

    def after(self, other: "Latest | None") -> "Latest":
        """The later of the two in each respect, and this one in a tie."""
        if other is None:
            return self
        later = self if self.at >= other.at else other
        older = {name: own for name, own in other.sent.items() if own[1] > self.time_of(name)}
        return Latest(later.at, later.is_dated, self.sent | older)

    def time_of(self, field: str) -> float:
        return float(self.sent[field][1]) if field in self.sent else 0

    def as_row(self, record_id: int) -> LastHeard:
        return LastHeard(
            record_id=record_id, at=moment(self.at), is_dated=self.is_dated, sent=self.sent
        )


def latest_of(record_ids: Iterable[int], unsaved: Mapping[int, Latest]) -> dict[int, Latest]:
    """What is stored, brought up to date with what is not."""
    wanted = list(set(record_ids))
    rows = LastHeard.objects.filter(record__in=one_of(wanted)) if wanted else ()
    stored = {row.pk: Latest(row.at.timestamp(), row.is_dated, row.sent) for row in rows}
    return stored | {pk: unsaved[pk].after(stored.get(pk)) for pk in wanted if pk in unsaved}
