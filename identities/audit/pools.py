"""What the allocator believes agrees with the assignments."""

from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from django.db.models import Exists, Max, OuterRef, Subquery

from identities.formats.series import Block, Series
from identities.models import AisFinding, Assignment, BlockCursor, LapsedNumber, WithheldNumber
from identities.numbering.blocks import block_holding
from registry.profiles import profile

_SERIALS = 1_000_000


def lapsed_numbers_agree() -> Iterator[str]:
    same = Assignment.objects.filter(number=OuterRef("number"))
    is_active = Exists(same.active())
    is_listed = Exists(LapsedNumber.objects.filter(number=OuterRef("number")))
    unlisted = Assignment.objects.exclude(cancelled_on=None).filter(~is_active, ~is_listed)
    for number in unlisted.values_list("number", flat=True).distinct().iterator():
        if block_holding(number):
            yield f"{number} is cancelled but is not listed as lapsed."
    last = Subquery(same.values("number").annotate(day=Max("cancelled_on")).values("day"))
    for lapsed in LapsedNumber.objects.annotate(is_active=is_active, last=last).iterator():
        block = block_holding(lapsed.number)
        if lapsed.is_active:
            yield f"{lapsed.number} is listed as lapsed but is active."
        elif lapsed.cancelled_on != lapsed.last:
            yield f"{lapsed.number} is listed as lapsed on a day that is not its last cancellation."
        elif block is None or block.series != lapsed.series:
            yield f"{lapsed.number} is listed as lapsed in the wrong series."


def counts_agree() -> Iterator[str]:
    numbers = Assignment.objects.active().values_list("number", flat=True).iterator()
    actual = Counter((str(b.series), b.mid) for b in map(block_holding, numbers) if b)
    kept = {(cursor.series, cursor.mid): cursor.in_use for cursor in BlockCursor.objects.all()}
    for block in sorted(actual.keys() | kept.keys()):
        if actual[block] != (count := kept.get(block, 0)):
            yield f"Block {' '.join(block)} counts {count} in use, but has {actual[block]}."


def nothing_free_behind_cursor() -> Iterator[str]:
    for cursor in BlockCursor.objects.exclude(position=""):
        block = Block(Series(cursor.series), cursor.mid)
        if cursor.position not in block:
            yield f"The cursor of block {block.series} {block.mid} is outside it."
            continue
        taken = _taken_up_to(block, cursor.position)
        for number in takewhile(cursor.position.__gt__, block.numbers()):
            if not taken[int(number) % _SERIALS] and number not in profile().reserved_numbers:
                yield f"{number} was never used, but the allocator has passed it."


def _taken_up_to(block: Block, position: str) -> bytearray:
    """A byte for each serial, which is far smaller than a set of a million numbers."""
    taken = bytearray(_SERIALS)
    heard = AisFinding.objects.keeping_numbers()
    for kept in (Assignment.objects.all(), WithheldNumber.objects.all(), heard):
        rows = kept.filter(number__range=(block.prefix, position))
        for number in rows.values_list("number", flat=True).iterator():
            if number.isdecimal():
                taken[int(number) % _SERIALS] = True
    return taken
