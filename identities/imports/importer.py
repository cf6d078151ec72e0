"""An import from start to finish: read, compare, and only then lock and write."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import merge
from operator import itemgetter
from typing import Any, Self

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from more_itertools import chunked

from identities.db.holdings import holdings_of
from identities.db.lock import register_locked
from identities.fields.wording import explain
from identities.formats.errors import Invalid
from identities.imports import updating
from identities.imports._assignment_cells import TOO_EARLY_TO_END
from identities.imports._doubtful_endings import give_way_to_holders
from identities.imports._garbage import seldom_collected
from identities.imports._reading_ahead import Unread, read_ahead
from identities.imports._undisclosed import keep_undisclosed
from identities.imports.bulk_writer import WRITTEN_MODELS, BulkWriter
from identities.imports.columns import check_columns, read_headers
from identities.imports.entries import Entry
from identities.imports.matching import NEVER_EMPTIED
from identities.imports.references import resolve_references
from identities.imports.register_files import empty_cells_speak
from identities.imports.report import Report, report_on
from identities.imports.row_reader import RowReader
from identities.imports.stage import CHUNK, Outcome, Stage
from identities.imports.verdicts import Judge
from identities.itu import ledger
from identities.itu.lines import Line
from identities.models import Assignment, Event, LapsedNumber
from identities.numbering.withholding import withhold
from identities.register import Cause
from registry.accounts.acts import note_act
from registry.accounts.models import ActCode, User
from registry.db import bulk
from registry.errors import Refused
from registry.tables import DateOrder, Table, TableError, write_table


class Step(TextChoices):
    OPENING = "opening", gettext_lazy("Opening the file")
    READING = "reading", gettext_lazy("Reading the rows")
    COMPARING = "comparing", gettext_lazy("Comparing them with the register")
    WRITING = "writing", gettext_lazy("Writing the records")
    NOTING = "noting", gettext_lazy("Noting what ITU is to be told")


Progress = Callable[[Step, int, int], object]
"""Told now and then how many of how many are done."""


@dataclass(frozen=True)
class Options:
    skip_invalid: bool = False
    update: bool = False
    already_notified: bool = False
    encoding: str | None = None
    date_order: DateOrder | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)
    no_header: bool = False
    """For `open_register_file`, as `encoding` is."""


class Import:
    """Entering it checks the table and changes nothing. `apply` writes it, whole or not at all."""

    def __init__(
        self, table: Table, options: Options, progress: Progress = lambda *told: None
    ) -> None:
        self.table = table
        self.columns = read_headers(table.headers, options.mapping)
        check_columns(self.columns)
        self._options = options
        self._progress = progress
        self._stage = Stage()

    def __enter__(self) -> Self:
        try:
            self._reader = RowReader(self.table, self.columns, self._options.date_order)
            with seldom_collected():
                self._stage._fill(self._packed_rows())
                give_way_to_holders(self._stage)
                self._compare_all()
        except BaseException as error:
            self._stage.close()
            if isinstance(error, TableError):
                raise Refused(str(error)) from error
            raise
        return self

    def __exit__(self, *error: object) -> None:
        self._stage.close()

    def report(self) -> Report:
        return report_on(self._stage, self._reader, self.table, self.columns)

    def refused_rows(self, format: str) -> Iterator[bytes]:
        """A table that can be mended and imported: each row's place and reason, then its cells."""
        headers = [_("Row"), _("Why it is refused"), *self.table.headers]
        return write_table(format, headers, self._refused_cells())

    def _refused_cells(self) -> Iterator[list[str | int]]:
        reasons = self._stage.reasons(Outcome.REFUSED)
        rows = enumerate(self._all_rows(), 1)
        width = len(self.table.headers)
        for place, line, reason in reasons:
            cells = next(cells for at, (_line, cells, _misfit) in rows if at == place)
            if len(cells) > width:
                cells = [*cells[: width - 1], (self.table.delimiter or "").join(cells[width - 1 :])]
            yield [line, reason, *cells, *[""] * (width - len(cells))]

    def check_acceptable(self) -> None:
        if self._stage.counts()[Outcome.REFUSED] and not self._options.skip_invalid:
            raise Refused(
                _(
                    "Nothing was imported, because some rows are refused. Mend them, or import "
                    "the others with --skip-invalid."
                )
            )

    def apply(self, actor: User | None = None, then: Callable[[], None] = lambda: None) -> None:
        """`then` is called last, in the same transaction."""
        self.check_acceptable()
        cause = Cause(actor, note=self.table.name)
        with seldom_collected(), register_locked():
            self._compare_what_changed()
            total = self._stage.counts()[Outcome.NEW]
            updating.cancel_records(self._stage, cause)
            writer = BulkWriter(self._stage, cause, words_lines=self._options.already_notified)
            writer.write(lambda done: self._progress(Step.WRITING, done, total), total=total)
            if total:
                # Now, or PostgreSQL would read whole tables for each chunk of what follows.
                bulk.analyze(*WRITTEN_MODELS)
            self._mark_for_itu(total)
            _withhold_doubtful_endings(writer.last_station, actor)
            updating.amend_records(self._stage, cause)
            if total:
                updating.link_waiting_records(writer.last_station, cause)
            self._note_import(actor)
            then()

    def _note_import(self, actor: User | None) -> None:
        counts = self._stage.counts()
        done = {"new": counts[Outcome.NEW], "updated": counts["acts"]}
        if changes := {name: [None, count] for name, count in done.items() if count}:
            note_act(ActCode.IMPORTED, actor, self.table.name, changes)

    def _mark_for_itu(self, total: int) -> None:
        for done, rows in enumerate(self._stage._new_lines()):
            self._progress(Step.NOTING, done * CHUNK, total)
            lines = {
                n: Line(text, station, [], "") for n, station, text in rows if station and text
            }
            ledger.note_imported([row[0] for row in rows], self._options.already_notified, lines)

    def _all_rows(self) -> Iterator[tuple[int, list[str], str]]:
        """With the reason, for a row whose cells do not fit the columns."""
        fitting = ((line, cells, "") for line, cells in self.table)
        if not self.table.misfit_count:
            return fitting
        return merge(fitting, self.table.misfits(), key=itemgetter(0))

    def _packed_rows(self) -> Iterator[tuple[Any, ...]]:
        total = self.table.row_count + self.table.misfit_count
        rows = (Unread(place, *row) for place, row in enumerate(self._all_rows(), 1))
        for done, row in enumerate(read_ahead(self._reader, rows)):
            if done % CHUNK == 0:
                self._progress(Step.READING, done, total)
            if isinstance(row, Unread):
                entry = self._entry(row.line, row.cells, row.misfit)
                yield self._stage._pack(row.place, row.line, entry)
            else:
                yield row

    def _entry(self, line: int, cells: list[str], misfit: str) -> Entry | str:
        """Or the reason why the row has none."""
        try:
            return misfit[:1].upper() + misfit[1:] or self._reader.read(line, cells)
        except Invalid as problem:
            values = {"column": self._reader.header_of("number"), "cause": explain(problem)}
            return _("Column “%(column)s”: %(cause)s") % values

    def _compare_all(self) -> None:
        self._compared_up_to = bulk.last_id(Event)
        done = 0
        for counts in self._stage.number_counts():
            self._progress(Step.COMPARING, done, self.table.row_count)
            done += sum(count for _number, count in counts)
            span = Assignment.objects.filter(number__range=(counts[0][0], counts[-1][0]))
            may_be_held = span.exists()
            self._compare([number for number, count in counts if may_be_held or count > 1])
        keep_undisclosed(self._stage)
        resolve_references(self._stage)

    def _compare_what_changed(self) -> None:
        """Every change leaves an event, so these are all that the first comparison could miss."""
        later = Event.objects.filter(pk__gt=self._compared_up_to)
        for chunk in chunked(sorted(set(later.values_list("number", flat=True))), CHUNK):
            self._compare(chunk)
        if later.exists():
            keep_undisclosed(self._stage)
            resolve_references(self._stage)

    def _compare(self, numbers: Sequence[str]) -> None:
        targets = {c.target for c in self.columns if c.target and empty_cells_speak(self.table)}
        judge = Judge(self._options.update, targets - NEVER_EMPTIED, self._reader.is_export)
        records = holdings_of(numbers)
        for number, rows in self._stage.rows_of(numbers).items():
            if len(rows) > 1 or number in records:
                judge.judge(rows, records.get(number, []))
                self._stage.judge(rows)


def _withhold_doubtful_endings(last_station: int, by: User | None) -> None:
    """An export of the first release may call a ship cancelled on what stood for no date."""
    lapsed = LapsedNumber.objects.filter(cancelled_on__lte=TOO_EARLY_TO_END).values("number")
    doubtful = Assignment.objects.filter(number__in=lapsed, station__gt=last_station)
    if numbers := list(doubtful.values_list("number", flat=True)):
        reason = _("Its date of cancellation may stand for no date, so it may still be in use.")
        withhold(numbers, _("Doubtful cancellations"), reason, by)
