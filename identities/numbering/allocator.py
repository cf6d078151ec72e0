"""The only code that picks a number. Callers hold the register's lock."""

from collections.abc import Iterable
from datetime import date
from itertools import islice

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from identities.formats.series import Block, Series
from identities.models import AisFinding, Assignment, BlockCursor, LapsedNumber, WithheldNumber
from identities.models.ais import IN_USE, UNRESOLVED
from identities.numbering import dormancy
from identities.numbering.blocks import block_holding, blocks_of, series_label
from registry.db.sql import Columns, execute, fetch, marks
from registry.errors import Refused
from registry.profiles import profile

# How many numbers are looked at in one query: few at first, more across a long imported run.
_FIRST_WINDOW = 128
_LAST_WINDOW = 8192
# A cursor may lag, so a shorter move than this is not worth a query.
_MOST_LAG = _FIRST_WINDOW // 4

_CURSORS = Columns(BlockCursor, "c")
_OF_BLOCK = "series = %s AND mid = %s"
_HEARD = f"kind IN {tuple(map(str, IN_USE))} AND state IN {tuple(map(str, UNRESOLVED))}"


class SeriesExhausted(Refused):
    pass


def pick(series: Series) -> str:
    """The lowest never-used number or, when none is left, the one that lapsed longest ago."""
    for block in blocks_of(series):
        if number := advance_cursor(block):
            return number
    if lapsed := reusable(series).order_by("cancelled_on", "number").first():
        return lapsed.number
    raise SeriesExhausted(
        _("The series “%(series)s” has no free number.") % {"series": series_label(series)}
        + f" {_outlook(series)}"
    )


def check_choice(series: Series, number: str) -> None:
    """Refuses a particular number unless `pick` could have given it."""
    values = {"number": number, "series": series_label(series)}
    block = block_holding(number)
    if block is None or block.series != series:
        raise Refused(_("%(number)s is not a number of the series “%(series)s”.") % values)
    if Assignment.objects.active().filter(number=number).exists():
        raise Refused(_("%(number)s is in use.") % values)
    check_not_withheld(number)
    if AisFinding.objects.keeping_numbers().filter(number=number).exists():
        message = _("%(number)s has been heard on AIS. To issue it, first dismiss that finding.")
        raise Refused(message % values)
    lapsed = LapsedNumber.objects.filter(number=number).first()
    if not lapsed and Assignment.objects.filter(number=number).exists():
        message = _("%(number)s was used before its MID was in the profile, and is not reused.")
        raise Refused(message % values)
    if lapsed and not reusable(series).filter(number=number).exists():
        years_end = dormancy.years_end_on(lapsed.cancelled_on)
        if years_end <= timezone.localdate():
            raise Refused(_editions_missing(lapsed))
        raise Refused(
            _("%(number)s is dormant until %(day)s at the earliest.")
            % {**values, "day": date_format(years_end)}
        )


def check_not_withheld(number: str) -> None:
    if withheld := WithheldNumber.objects.filter(number=number).first():
        raise Refused(
            _("%(number)s is withheld: %(reason)s")
            % {"number": number, "reason": withheld.withholding.reason}
        )


def occupy(number: str) -> None:
    """Records that the number now has an active assignment."""
    if block := block_holding(number):
        execute("DELETE FROM identities_lapsednumber WHERE number = %s", [number])
        count_in_use(block, +1)


def vacate(number: str, cancelled_on: date, withdrawn_on: date | None) -> None:
    """Records that the number's assignment has ended, and its dormancy begun."""
    if block := block_holding(number):
        LapsedNumber.objects.create(
            number=number, series=block.series, cancelled_on=cancelled_on, withdrawn_on=withdrawn_on
        )
        count_in_use(block, -1)


def count_in_use(block: Block, change: int) -> None:
    add = f"UPDATE identities_blockcursor SET in_use = in_use + %s WHERE {_OF_BLOCK}"
    if not execute(add, [change, block.series.value, block.mid]):
        BlockCursor.objects.create(series=block.series, mid=block.mid, in_use=change)


def advance_cursor(block: Block) -> str | None:
    """Returns the block's lowest free never-used number, and moves its cursor up to that."""
    stored = _CURSORS.where(_OF_BLOCK, [block.series.value, block.mid])
    cursor = stored[0] if stored else BlockCursor.objects.create(series=block.series, mid=block.mid)
    candidates = block.numbers(cursor.position)
    free, before = None, int(cursor.position or 0)
    size = _FIRST_WINDOW
    while not free and (window := list(islice(candidates, size))):
        taken = _taken_among(window)
        free = next((number for number in window if number not in taken), None)
        cursor.position = free or window[-1]
        size = min(size * 4, _LAST_WINDOW)
    if int(cursor.position or 0) - before > _MOST_LAG:
        moved = "UPDATE identities_blockcursor SET position = %s WHERE id = %s"
        execute(moved, [cursor.position, cursor.pk])
    return free


def rewind_cursors() -> None:
    """For when numbers that the cursors have passed come free."""
    for cursor in BlockCursor.objects.all():
        cursor.position = ""
        cursor.save(update_fields=["position"])
        advance_cursor(Block(Series(cursor.series), cursor.mid))


def come_back_to(numbers: Iterable[str]) -> None:
    """For a few numbers that the cursors may have passed, and that may now be free."""
    for number in numbers:
        if block := block_holding(number):
            cursors = BlockCursor.objects.filter(series=block.series, mid=block.mid)
            cursors.filter(position__gt=number).update(position=number)


def reusable(series: Series) -> QuerySet[LapsedNumber]:
    return lapsed_and_not_withheld(series).filter(
        dormancy.years_passed(), dormancy.editions_passed(series)
    )


def lapsed_and_not_withheld(series: Series) -> QuerySet[LapsedNumber]:
    """Nor heard on AIS."""
    withheld = WithheldNumber.objects.filter(number=OuterRef("number"))
    heard = AisFinding.objects.keeping_numbers().filter(number=OuterRef("number"))
    return LapsedNumber.objects.filter(~Exists(withheld), ~Exists(heard), series=series)


def among(numbers: list[str]) -> Q:
    """Selects the numbers, which are in order, and perhaps others that lie between them."""
    if _is_dense(numbers):
        return Q(number__range=(numbers[0], numbers[-1]))
    return Q(number__in=numbers)


def _is_dense(numbers: list[str]) -> bool:
    """A range is much the cheaper query, unless the series is so sparse that it spans others."""
    return int(numbers[-1]) - int(numbers[0]) < 20 * len(numbers)


def _taken_among(window: list[str]) -> set[str]:
    test, values = f"number IN ({marks(window)})", window
    if _is_dense(window):
        test, values = "number BETWEEN %s AND %s", [window[0], window[-1]]
    rows = fetch(
        f"SELECT number FROM identities_assignment WHERE {test} "
        f"UNION ALL SELECT number FROM identities_withheldnumber WHERE {test} "
        f"UNION ALL SELECT number FROM identities_aisfinding WHERE {test} AND {_HEARD}",
        values * 3,
    )
    return {number for (number,) in rows}.union(profile().reserved_numbers)


def _outlook(series: Series) -> str:
    lapsed = lapsed_and_not_withheld(series).order_by("cancelled_on")
    oldest = lapsed.first()
    if oldest is None:
        return _("Every number is in use or withheld, and none is due to come free.")
    sentences = []
    ready = lapsed.filter(dormancy.editions_passed(series)).first()
    if ready:
        day = date_format(dormancy.years_end_on(ready.cancelled_on))
        sentences.append(_("The next one comes free on %(day)s.") % {"day": day})
    if ready is None or oldest.cancelled_on < ready.cancelled_on:
        sentences.append(_editions_missing(oldest))
    return " ".join(sentences)


def _editions_missing(lapsed: LapsedNumber) -> str:
    missing = _(
        "Edition dates are missing: a dormant number could be reused from %(day)s, once "
        "two editions of ITU’s list are recorded after its withdrawal."
    ) % {"day": date_format(dormancy.years_end_on(lapsed.cancelled_on))}
    if lapsed.withdrawn_on is None:
        return " ".join([missing, _("Its suppression has not been sent to ITU yet.")])
    return missing
