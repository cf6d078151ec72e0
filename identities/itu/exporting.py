"""All that ITU has not been sent, as one file with one line for each number."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext as _

from identities.db.lock import register_locked
from identities.itu import batches, preparing
from identities.itu.batch_files import notice_chunks
from identities.itu.chunks import number_chunks
from identities.itu.columns import Loss
from identities.itu.comparison import compare
from identities.itu.ledger_queries import last_sent
from identities.itu.lines import _Stored, _whole_list
from identities.itu.lists import ItuList, file_line
from identities.models import Action, Batch, BatchState, HeldBackNumber, Notice, StaleNumber
from registry._other_cores import map_ahead
from registry.errors import Refused


class Piece(NamedTuple):
    """Some lines of a file, and what should be known about their records."""

    text: str
    losses: dict[str, Sequence[Loss]]
    held_back: dict[str, str]


def pending_pieces(itu_list: ItuList) -> Iterator[Piece]:
    unsent = [Notice.objects.filter(batch=batch) for batch in batches.unsent(itu_list.name)]
    sources = (StaleNumber.objects.all(), HeldBackNumber.objects.all(), *unsent)
    for numbers in number_chunks(itu_list.numbers, *sources):
        changes, held_back = compare(itu_list, numbers, last_sent(numbers))
        text = "".join(file_line(change.action, change.line) for change in changes)
        yield Piece(text, {each.number: each.losses for each in changes if each.losses}, held_back)


def full_pieces(itu_list: ItuList) -> Iterator[Piece]:
    """Wording the lines is most of the work, so the other cores do that."""
    return map_ahead(partial(_full_piece, itu_list), _whole_list(itu_list))


def _full_piece(itu_list: ItuList, stored: _Stored) -> Piece:
    lines, add = stored.lines(itu_list), Action.ADD.value
    held_back = {n: line.missing_field for n, line in lines.items() if line.missing_field}
    for number in held_back:
        del lines[number]
    text = "".join([file_line(add, line.text) for line in lines.values()])
    return Piece(text, {n: line.losses for n, line in lines.items() if line.losses}, held_back)


def batch_pieces(itu_list: ItuList, batch: Batch | None) -> Iterator[Piece]:
    for chunk in notice_chunks(batch, "action", "line", "losses") if batch else ():
        text = "".join(file_line(action, line) for _number, action, line, _losses in chunk)
        losses: dict[str, Sequence[Loss]] = {
            row[0]: [Loss(*loss) for loss in row[3]] for row in chunk if row[3]
        }
        yield Piece(text, losses, {})
    held_back = HeldBackNumber.objects.filter(number__range=itu_list.numbers).order_by("number")
    yield Piece("", {}, dict(held_back.values_list("number", "missing_field")))


def gather(itu_list: ItuList, *, full: bool) -> Batch | None:
    """One batch that takes the place of any unsent ones, and is next to go."""
    with register_locked():
        waiting = list(batches.unsent(itu_list.name))
        if any(batch.state == BatchState.MAILING for batch in waiting):
            raise Refused(_("A batch of this list is being e-mailed. Wait for it, or stop it."))
        if not full and any(batch.full for batch in waiting):
            raise Refused(_("A full re-send of this list is waiting. Send or discard it first."))
        has_more = full or StaleNumber.objects.filter(number__range=itu_list.numbers).exists()
        if [batch.state for batch in waiting] == [BatchState.READY] and not has_more:
            return waiting[0]
        if waiting:
            batches.discard(waiting[0])
        batch = preparing.begin(itu_list, full=full)
    return preparing.finish(batch) if batch else None
