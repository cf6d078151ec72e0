from dataclasses import dataclass


@dataclass(frozen=True)
class Plan:
    """How much to build, and how long to measure."""

    ships: int
    """In the large register. The small one has a tenth as many, and the sparse one a hundredth."""
    turns: int
    requests_a_turn: int
    seconds_a_turn: float
    typos: int
    ais_lines: int = 10_000

    @property
    def approvals(self) -> int:
        return (self.turns + 1) * self.requests_a_turn + self.turns * self.approvals_beside

    @property
    def approvals_beside(self) -> int:
        """How many run in each turn of look-ups."""
        return self.requests_a_turn // 2


FULL = Plan(
    ships=900_000, turns=12, requests_a_turn=25, seconds_a_turn=0.5, typos=1000, ais_lines=1_000_000
)
QUICK = Plan(
    ships=18_000, turns=4, requests_a_turn=10, seconds_a_turn=0.25, typos=200, ais_lines=200_000
)


def waiting_with(ships: int) -> int:
    """The length of the queue, which is 50,000 in the full register and grows with it."""
    return ships // 18
