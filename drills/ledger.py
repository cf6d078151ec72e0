"""What the clients were told. The checks hold the registry to it."""

from collections import Counter
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Write:
    status: int
    seconds: float


@dataclass(frozen=True)
class LookUp:
    by_rescuer: bool
    status: int
    seconds: float
    is_right: bool
    was_promised: bool
    """Whether it began while the drill required look-ups to work."""


@dataclass
class FleetShip:
    name: str
    contact: str = "Invented, Ashore"
    is_sold: bool = False
    events: Counter[str] = field(default_factory=Counter)
    """How many of each change were acknowledged."""


@dataclass
class Ledger:
    filed: dict[str, str] = field(default_factory=dict)
    """The ship's name, by the reference of each acknowledged application."""
    approved: dict[str, str] = field(default_factory=dict)
    """The number, by the reference of each acknowledged approval."""
    fleet: dict[str, FleetShip] = field(default_factory=dict)
    """The operator's ships, past and present, by number."""
    writes: list[Write] = field(default_factory=list)
    look_ups: list[LookUp] = field(default_factory=list)

    @property
    def failed_writes(self) -> int:
        return sum(write.status not in (200, 201) for write in self.writes)
