"""Where the register and the notifications meet."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime

from django.db.models import Q, QuerySet
from django.utils import timezone
from more_itertools import chunked

from identities.db.lock import register_locked
from identities.formats.mmsi import Kind
from identities.itu.chunks import chunks, number_chunks
from identities.itu.comparison import compare
from identities.itu.ledger_queries import (
    add_mentions,
    last_prepared,
    note_mentions,
    possibly_listed,
    told_of,
)
from identities.itu.lines import Line, current_lines, notifiable
from identities.itu.lists import LIST_V, LISTS, ItuList, list_of, numbers_carried
from identities.models import (
    Action,
    Assignment,
    BatchState,
    HeldBackNumber,
    Link,
    LinkRole,
    Mention,
    Notice,
    StaleNumber,
)
from registry.db.bulk import insert_rows
from registry.db.sql import Columns, one_of
from registry.profiles import profile

_STALE = Columns(StaleNumber, "s")
_MARKED_AT_ONCE = 400
_LEARNT = ("number", "station_id", "action", "line")


def mark_stale(numbers: Iterable[str]) -> None:
    """Numbers with no line of their own are passed over: their ships are marked as neighbours."""
    for some in chunked(filter(list_of, numbers), _MARKED_AT_ONCE):
        _STALE.insert_new([StaleNumber(number=number) for number in some])


def may_be_listed(number: str) -> bool:
    """Whether ITU may hold the number, so that it is not withdrawn until ITU is told."""
    return bool(possibly_listed([number]))


def last_told(record: Assignment) -> datetime | None:
    """When the line that ITU holds of the record was sent, if it went in one of our batches."""
    if list_of(record.number):
        notice = _last_sent_notice(record.number)
        own = notice is not None and notice.station_id == record.station_id
        notices = [notice] if notice and own else []
    else:
        ships = Mention.objects.filter(number=record.number).values_list("ship_number", flat=True)
        lasts = filter(None, map(_last_sent_notice, ships))
        notices = [each for each in lasts if record.number in numbers_carried(each.line)]
    held = (each.batch for each in notices if each.action != Action.SUPPRESS)
    return max((batch.closed_at for batch in held if batch and batch.closed_at), default=None)


def note_imported(
    records: Iterable[Assignment | str],
    already_notified: bool,
    _lines: Mapping[str, Line] | None = None,
) -> None:
    """Takes imported records or their numbers, once they and their links are stored.

    If `already_notified`, what they say now counts as sent. Otherwise each is pending as an A,
    and since ITU may hold it all the same, it gets an S if it is cancelled first.
    `_lines` are those that the import has worded already.
    """
    for numbers in chunks(each if isinstance(each, str) else each.number for each in records):
        with register_locked():
            ships = _note_carried([number for number in numbers if not list_of(number)])
            mark_stale(ships)
            for itu_list in LISTS.values():
                first, last = itu_list.numbers
                own = [number for number in numbers if first <= number <= last]
                if own and already_notified:
                    own = _count_as_sent(itu_list, own, _lines or {})
                if own:
                    _presume_held(own)


def unexplained_differences() -> list[str]:
    """The numbers whose record differs from what was notified, and that are not pending."""
    unexplained: list[str] = []
    for itu_list in LISTS.values():
        for numbers in number_chunks(itu_list.numbers, notifiable(), Notice.objects.all()):
            # A first look takes no lock, so it may catch a change half-seen.
            if suspects := list(_unexplained(itu_list, numbers)):
                with register_locked():
                    unexplained += _unexplained(itu_list, suspects)
    return sorted(unexplained)


def _recheck() -> int:
    """A change of profile alters lines and marks none. Returns how many are now pending."""
    numbers = unexplained_differences()
    for chunk in chunks(numbers):
        with register_locked():
            mark_stale(chunk)
    return len(numbers)


def _unexplained(itu_list: ItuList, numbers: list[str]) -> Iterator[str]:
    settled = sorted(set(numbers) - _among(StaleNumber.objects.all(), numbers))
    changes, held_back = compare(itu_list, settled, last_prepared(settled))
    unlisted = held_back.keys() - _among(HeldBackNumber.objects.all(), list(held_back))
    yield from unlisted | {change.number for change in changes}


def _among(rows: QuerySet[StaleNumber] | QuerySet[HeldBackNumber], numbers: list[str]) -> set[str]:
    return set(rows.filter(number__in=one_of(numbers)).values_list("number", flat=True))


def _last_sent_notice(number: str) -> Notice | None:
    sent = Notice.objects.filter(Q(batch=None) | Q(batch__state=BatchState.SENT), number=number)
    return sent.select_related("batch").order_by("id").last()


def _presume_held(numbers: list[str]) -> None:
    told = told_of(numbers)
    stations = notifiable().filter(number__in=one_of(numbers)).values_list("number", "station_id")
    rows = [(*row, Action.PRESUMED.value, "") for row in stations if row[0] not in told]
    insert_rows(Notice, _LEARNT, rows)
    unmarked = {row[0] for row in rows}.union(told) - _among(StaleNumber.objects.all(), numbers)
    now = timezone.now()
    insert_rows(StaleNumber, ("number", "since"), [(number, now) for number in sorted(unmarked)])


def _count_as_sent(itu_list: ItuList, numbers: list[str], known: Mapping[str, Line]) -> list[str]:
    """Returns the numbers for which that cannot be done."""
    told = told_of(numbers)
    lines = {number: known[number] for number in numbers if number in known}
    if others := [number for number in numbers if number not in known]:
        lines |= current_lines(itu_list, others)
    # An unsent batch is frozen, so its numbers go on from what it says.
    sent = {
        number: line
        for number, line in lines.items()
        if not line.missing_field and (number not in told or told[number][-1].is_sent)
    }
    rows = [
        (number, line.station_id, Action.ADD.value, line.text)
        for number, line in sent.items()
        if number not in told or told[number][0][:2] != (Action.ADD, line.text)
    ]
    insert_rows(Notice, _LEARNT, rows)
    if itu_list is LIST_V:
        note_mentions((number, line.text) for number, line in sent.items())
    for settled in (StaleNumber.objects, HeldBackNumber.objects):
        if settled.filter(number__range=(min(numbers), max(numbers))).exists():
            settled.filter(number__in=one_of(list(sent))).delete()
    return [number for number in numbers if number not in sent]


def _note_carried(numbers: list[str]) -> list[str]:
    """Returns the ships of the craft and handhelds among the numbers, whose lines now differ."""
    kinds = [Kind.CRAFT, Kind.HANDHELD] if profile().link_handhelds else [Kind.CRAFT]
    links = Link.objects.filter(
        role=LinkRole.PARENT,
        station__kind__in=kinds,
        station__assignments__number__in=one_of(numbers),
        ship__assignments__cancelled_on=None,
    ).values_list("station__assignments__number", "ship__assignments__number")
    pairs = list(links)
    disclosed = set(
        notifiable().filter(number__in=one_of(numbers)).values_list("number", flat=True)
    )
    add_mentions(pair for pair in pairs if pair[0] in disclosed)
    return [ship for _number, ship in pairs]
