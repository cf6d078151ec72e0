"""What was measured, set against its target."""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

_TESTS = {"≤": operator.le, "≥": operator.ge, "<": operator.lt}


@dataclass(frozen=True)
class Target:
    sign: Literal["≤", "≥", "<"]
    limit: float
    unit: str

    def __str__(self) -> str:
        return f"{self.sign} {self.limit:g}{self.unit}"


@dataclass(frozen=True)
class Figure:
    work: str
    detail: str
    """The measurements themselves."""
    value: float = 0
    target: Target | None = None

    @property
    def is_missed(self) -> bool:
        return bool(self.target and not _TESTS[self.target.sign](self.value, self.target.limit))

    def __str__(self) -> str:
        if not self.target:
            return self.detail
        verdict = "**missed**" if self.is_missed else "met"
        detail = f" ({self.detail})" if self.detail else ""
        return f"{rounded(self.value)}{self.target.unit}{detail}, {verdict}"


def rounded(value: float) -> str:
    """To three figures, or to a whole number."""
    places = 0 if value >= 100 or value == int(value) else 1 if value >= 10 else 2
    return f"{value:,.{places}f}"


def table(by_database: Mapping[str, Sequence[Figure]]) -> str:
    """In Markdown, with a column for each database."""
    rows = [["Work", "Target", *by_database], ["---"] * (2 + len(by_database))]
    for figures in zip(*by_database.values(), strict=True):
        targets = dict.fromkeys(str(figure.target or "") for figure in figures)
        rows.append([figures[0].work, ", ".join(targets), *map(str, figures)])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)
