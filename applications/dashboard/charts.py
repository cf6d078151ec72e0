"""Bar charts, laid out here and drawn as SVG by `supervision/chart.html` beside their figures."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.formats import get_format

_THINNEST_PER_CENT = 0.6


@dataclass(frozen=True)
class Segment:
    tone: str
    x: str
    width: str


@dataclass(frozen=True)
class Bar:
    label: str
    figures: list[str]
    segments: list[Segment]


@dataclass(frozen=True)
class Chart:
    name: str
    title: str
    heading: str
    parts: Sequence[tuple[str, str]]
    """The label and tone of each figure in a bar."""
    rows: Sequence[tuple[str, Sequence[int]]]
    as_shares: bool = False

    @property
    def total(self) -> int:
        return sum(sum(figures) for _label, figures in self.rows)

    @property
    def bars(self) -> list[Bar]:
        separator = get_format("THOUSAND_SEPARATOR")
        longest = max(sum(figures) for _label, figures in self.rows)
        return [
            Bar(
                label,
                # The floatformat filter would cost more than counting them did.
                [f"{figure:,}".replace(",", separator) for figure in figures],
                self._segments(figures, sum(figures) if self.as_shares else longest),
            )
            for label, figures in self.rows
        ]

    def _segments(self, figures: Sequence[int], whole: int) -> list[Segment]:
        segments, x = [], 0.0
        for figure, (_label, tone) in zip(figures, self.parts, strict=True):
            if figure:
                width = max(100 * figure / whole, _THINNEST_PER_CENT)
                # As text, since a template would give a French reader's SVG decimal commas.
                segments.append(Segment(tone, f"{x:.2f}%", f"{width:.2f}%"))
                x += width
        return segments
