import pytest

from identities.numbering import allocator
from identities.numbering.blocks import blocks_of
from identities.numbering.withholding import withhold


def leave_only(series, count):
    """Withholds all but the first numbers of a series, so that a test can exhaust it."""
    numbers = list(blocks_of(series)[0].numbers())
    withhold(numbers[count:], "the rest", "to exhaust the series", None)
    return numbers[:count]


@pytest.fixture
def cursors_keep_up(monkeypatch):
    """So that a few ships are enough to take a cursor past a number."""
    monkeypatch.setattr(allocator, "_MOST_LAG", 0)
