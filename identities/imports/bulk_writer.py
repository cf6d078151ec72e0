"""Writing an import's new records in bulk.

This is the one path into the register beside `identities.register`. It runs under the same lock
and must leave the same rows behind, which `tests/imports/test_same_as_register.py` holds it to.
"""

from collections import Counter
from collections.abc import Callable
from contextlib import nullcontext

from django.db.models import Model
from django.utils import timezone
from more_itertools import chunked

from identities.formats.series import Block
from identities.imports._new_rows import COLUMNS, NewRows, Plan, Prepared
from identities.imports.stage import CHUNK, Stage, _Packed, _unpacked
from identities.models import (
    Applicant,
    Assignment,
    Cohort,
    Contact,
    Event,
    Holder,
    LapsedNumber,
    Link,
    ListEntry,
    NameEntry,
    Station,
)
from identities.numbering import allocator
from identities.numbering.blocks import block_holding
from identities.register.history import Cause, log_neighbours
from identities.search.listing import NewEntries
from registry._other_cores import map_ahead
from registry.db import bulk
from registry.db._large_loads import checking_as_it_goes, indexing_afterwards

WRITTEN_MODELS: tuple[type[Model], ...] = (*COLUMNS, NameEntry, Link, Cohort, ListEntry)
_GIVEN_IDS = (Station, Holder, Applicant, Contact, Assignment, Event)


class BulkWriter:
    def __init__(self, stage: Stage, cause: Cause, *, words_lines: bool = False) -> None:
        """With `words_lines` it leaves ITU's lines on the stage, which spares reading them back."""
        self._stage = stage
        self._cause = cause
        earlier, inherited = 0, {}
        for row in stage.joining():
            earlier += 1
            if row.verdict.flags:
                inherited[row.verdict.joins or 0] = row.verdict.flags
        last_ids: dict[type[Model], int] = {model: bulk.last_id(model) for model in _GIVEN_IDS}
        today = timezone.localdate()
        self._plan = Plan(cause, timezone.now(), today, last_ids, earlier, inherited, words_lines)
        self.last_station = last_ids[Station]
        """The last from before the import."""
        self._entries = NewEntries()
        self._in_use: Counter[Block] = Counter()

    def write(self, on_progress: Callable[[int], object], *, total: int = 0) -> None:
        """`total` is the count of new rows, by which it chooses the quicker way to index them."""
        done = 0
        is_large = total > max(self.last_station, CHUNK)
        with (
            indexing_afterwards(*COLUMNS, ListEntry) if is_large else nullcontext(),
            bulk.loading(*_GIVEN_IDS),
            checking_as_it_goes(),
        ):
            for count, prepared in map_ahead(self._prepare, self._stage._packed_chunks()):
                self._insert(prepared)
                done += count
                on_progress(done)
            self._write_earlier_numbers()
        self._entries.finish()
        self._settle_shared_numbers()
        self._write_links()
        for block, count in self._in_use.items():
            allocator.count_in_use(block, count)
            allocator.advance_cursor(block)

    def _prepare(self, chunk: list[_Packed]) -> tuple[int, Prepared]:
        new = NewRows(self._plan)
        for row in map(_unpacked, chunk):
            if not row.verdict.joins:
                new.add_record(row)
        return len(chunk), new.prepared()

    def _insert(self, prepared: Prepared) -> None:
        for model, rows in prepared.tables.items():
            bulk.insert_prepared(model, COLUMNS[model], rows)
        bulk.insert_new_rows(NameEntry, ("key", "name"), prepared.name_entries)
        self._entries.add(prepared.list_entries)
        self._stage._keep_lines(prepared.itu_lines)
        self._in_use.update(prepared.in_use)  # Unlike +=, this keeps a block whose count is 0.

    def _write_earlier_numbers(self) -> None:
        for chunk in chunked(enumerate(self._stage.joining(), 1), CHUNK):
            new = NewRows(self._plan)
            for serial, row in chunk:
                new.add_earlier_number(row, serial, self._stage.row_at(row.verdict.joins or 0))
            self._insert(new.prepared())
        last = self._plan.last_ids[Assignment]
        self._entries.add_stored(last, last + self._plan.earlier_numbers)

    def _settle_shared_numbers(self) -> None:
        """A number with several holders is dormant if none is active, and from the last's end."""
        for rows in self._stage.with_a_past():
            numbers = {row.entry.number for row in rows}
            lapsed = LapsedNumber.objects.filter(number__in=numbers)
            before = {each.number: each for each in lapsed}
            lapsed.delete()
            records = Assignment.objects.filter(number__in=numbers).newest_first().reverse()
            dormant = []
            for number, ended in dict(records.values_list("number", "cancelled_on")).items():
                if ended and (block := block_holding(number)):
                    known = before[number].withdrawn_on if number in before else ended
                    withdrawn = known and max(known, ended)
                    dormant.append((number, block.series.value, ended, withdrawn))
            bulk.insert_rows(LapsedNumber, COLUMNS[LapsedNumber], dormant)

    def _write_links(self) -> None:
        neighbours: set[int] = set()

        def station_at(end: int) -> int:
            if end > 0:
                neighbours.add(end)
            return end if end > 0 else self.last_station - end

        links = ((station_at(a), role, station_at(b)) for a, role, b in self._stage.links())
        bulk.insert_rows(Link, ("station", "role", "ship"), links)
        for station in sorted(neighbours):
            log_neighbours(Assignment.objects.whole().filter(station=station), self._cause)
