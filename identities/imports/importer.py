"""An import from start to finish: read, compare, and only then lock and write."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from heapq import merge
from itertools import islice
from operator import itemgetter
from pathlib import Path
from typing import Self

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from identities.formats.errors import Invalid
from identities.holdings import holdings_of
from identities.imports import updating
from identities.imports.columns import check_columns, is_known_header, read_headers
from identities.imports.entries import Entry
from identities.imports.judging import Judge
from identities.imports.matching import NEVER_EMPTIED
from identities.imports.reading import RowReader
from identities.imports.references import resolve_references
from identities.imports.report import Report, report_on
from identities.imports.stage import CHUNK, Outcome, Stage
from identities.imports.writing import WRITTEN_MODELS, BulkWriter
from identities.itu import ledger
from identities.lock import register_locked
from identities.models import Assignment, Event
from identities.register import Cause
from identities.wording import explain
from registry import bulk
from registry.accounts.models import User
from registry.errors import Refused
from registry.tables import DateOrder, Table, TableError, open_table


class Step(TextChoices):
    READING = "reading", gettext_lazy("Reading the rows")
    COMPARING = "comparing", gettext_lazy("Comparing them with the register")
    WRITING = "writing", gettext_lazy("Writing the records")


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


def open_register_file(path: Path, name: str = "", encoding: str | None = None) -> Table:
    try:
        return open_table(
            path, name=name, encoding=encoding, is_known_header=is_known_header, skip_misfits=True
        )
    except TableError as error:
        raise Refused(str(error)) from error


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
            self._stage.fill(self._entries())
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

    def refused_rows(self) -> Iterator[list[str | int]]:
        """Each with its row number and reason, followed by its cells."""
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

    def apply(self, actor: User | None = None) -> None:
        self.check_acceptable()
        cause = Cause(actor, note=self.table.name)
        with register_locked():
            self._compare_what_changed()
            total = self._stage.counts()[Outcome.NEW]
            updating.cancel_records(self._stage, cause)
            writer = BulkWriter(self._stage, cause)
            writer.write(lambda done: self._progress(Step.WRITING, done, total))
            self._mark_for_itu()
            updating.amend_records(self._stage, cause)
        if total:
            bulk.analyze(*WRITTEN_MODELS)

    def _mark_for_itu(self) -> None:
        for rows in self._stage.chunks(Outcome.NEW):
            ledger.mark_stale({row.entry.number for row in rows if row.entry.is_active})

    def _all_rows(self) -> Iterator[tuple[int, list[str], str]]:
        """With the reason, for a row whose cells do not fit the columns."""
        fitting = ((line, cells, "") for line, cells in self.table)
        if not self.table.misfit_count:
            return fitting
        return merge(fitting, self.table.misfits(), key=itemgetter(0))

    def _entries(self) -> Iterator[tuple[int, Entry | str]]:
        total = self.table.row_count + self.table.misfit_count
        for done, (line, cells, misfit) in enumerate(self._all_rows()):
            if done % CHUNK == 0:
                self._progress(Step.READING, done, total)
            try:
                yield line, misfit[:1].upper() + misfit[1:] or self._reader.read(line, cells)
            except Invalid as problem:
                yield (
                    line,
                    _("Column “%(column)s”: %(cause)s")
                    % {"column": self._reader.header_of("number"), "cause": explain(problem)},
                )

    def _compare_all(self) -> None:
        self._compared_up_to = bulk.last_id(Event)
        done = 0
        for counts in self._stage.number_counts():
            self._progress(Step.COMPARING, done, self.table.row_count)
            done += sum(count for _number, count in counts)
            span = Assignment.objects.filter(number__range=(counts[0][0], counts[-1][0]))
            may_be_held = span.exists()
            self._compare([number for number, count in counts if may_be_held or count > 1])
        resolve_references(self._stage)

    def _compare_what_changed(self) -> None:
        """Every change leaves an event, so these are all that the first comparison could miss."""
        later = Event.objects.filter(pk__gt=self._compared_up_to)
        numbers = iter(sorted(set(later.values_list("number", flat=True))))
        while chunk := list(islice(numbers, CHUNK)):
            self._compare(chunk)
        if later.exists():
            resolve_references(self._stage)

    def _compare(self, numbers: Sequence[str]) -> None:
        # JSON Lines cannot tell an emptied answer from one that a line does not mention.
        targets = {c.target for c in self.columns if c.target and self.table.format != "jsonl"}
        judge = Judge(self._options.update, targets - NEVER_EMPTIED, self._reader.is_export)
        records = holdings_of(numbers)
        for number, rows in self._stage.rows_of(numbers).items():
            if len(rows) > 1 or number in records:
                judge.judge(rows, records.get(number, []))
                self._stage.judge(rows)
