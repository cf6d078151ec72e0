from dataclasses import dataclass, field

from identities.formats._alerts import Alert
from identities.models import AisFinding, Assignment, Withholding
from identities.search._free_text.clues import Clue
from identities.search.matches import Hit
from identities.search.query import Query
from lookup.services.pending import PendingHit


@dataclass(frozen=True)
class Found:
    query: Query
    hits: list[Hit]
    has_next: bool
    pending: list[PendingHit] = field(default_factory=list)
    read_as: list[Clue] = field(default_factory=list)
    """With what follows, for rescuers and staff."""
    alerts: list[Alert] = field(default_factory=list)
    conflict: list[tuple[Clue, Assignment]] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    """The numbers and beacon IDs that were given and that no record has."""
    withheld: dict[str, list[Withholding]] = field(default_factory=dict)
    heard: list[AisFinding] = field(default_factory=list)
    """What AIS logs have shown of the numbers that no record has."""
    is_weighed: bool = False
    """Whether the text had several facts, or more than a fact."""
    is_relayed_by_voice: bool = False

    @property
    def in_order(self) -> list[Hit | PendingHit]:
        """An application that matches exactly goes before the records that do not."""
        if not self.is_weighed:
            return sorted([*self.hits, *self.pending], key=lambda hit: not hit.match.is_exact)
        lead = max((at + 1 for at, hit in enumerate(self.hits) if hit.match.is_exact), default=0)
        exact = [hit for hit in self.pending if hit.match.is_exact]
        rest = [hit for hit in self.pending if not hit.match.is_exact]
        return [*self.hits[:lead], *exact, *self.hits[lead:], *rest]
