"""This administration's blocks of numbers."""

from functools import cache

from django.utils.translation import gettext

from identities.formats.mmsi import Kind
from identities.formats.series import SERIES_LABELS, SHIP_SERIES, Block, Series
from identities.models import Answers
from registry.profiles import profile


def blocks_of(series: Series) -> list[Block]:
    """In the profile's order of MIDs."""
    return [block for block in _blocks(profile().mids) if block.series == series]


def block_holding(number: str) -> Block | None:
    """None for a number that this administration never allocates."""
    if number in profile().reserved_numbers:
        return None
    return next((block for block in _blocks(profile().mids) if number in block), None)


def series_for(kind: Kind, answers: Answers) -> Series:
    if kind == Kind.SHIP:
        return SHIP_SERIES[answers.get("inmarsat", "none")]
    if kind == Kind.ATON:
        virtual = answers["aton_type"] == "virtual"
        return Series.ATON_VIRTUAL if virtual else Series.ATON_PHYSICAL
    return Series(kind)


def series_label(series: Series) -> str:
    return gettext(SERIES_LABELS[series])


@cache
def _blocks(mids: tuple[str, ...]) -> list[Block]:
    return [Block(series, mid) for series in Series for mid in mids]
