"""What an import found, in counts and sentences that the command and the page both show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from django.utils.translation import gettext as _

from identities.imports.columns import Column
from identities.imports.reading import RowReader
from identities.imports.stage import Outcome, Stage
from registry.tables import Table

_ROWS_NAMED = 20


@dataclass(frozen=True)
class Report:
    """Plain JSON values throughout, so that it can be stored."""

    new: int
    unchanged: int
    repeated: int
    differing: int
    updated: int
    """Those of the differing rows that an update applies."""
    flagged: int
    """Those of the new and updated rows that staff should look at."""
    refused: int
    notes: list[str]
    rows: dict[str, list[str]]
    """Why, for the first few rows that are refused, differing or repeated."""


def report_on(stage: Stage, reader: RowReader, table: Table, columns: Sequence[Column]) -> Report:
    counts = stage.counts()
    explained = (Outcome.REFUSED, Outcome.DIFFERING, Outcome.REPEATED)
    return Report(
        **{outcome.value: counts[outcome] for outcome in Outcome},
        updated=counts["acts"],
        flagged=counts["flagged"],
        notes=[*table.notes, *_notes(reader, columns)],
        rows={each.value: list(_first_rows(stage, each, counts[each])) for each in explained},
    )


def _notes(reader: RowReader, columns: Sequence[Column]) -> Iterator[str]:
    if unread := [f"“{column.header[:60]}”" for column in columns if not column.target]:
        yield _("Columns that are not read: %(headers)s.") % {"headers": ", ".join(unread)}
    for header, count in reader.stray_headings.items():
        yield _(
            "Column “%(column)s”: cells that only repeat its heading were read as empty "
            "(%(count)d in all)."
        ) % {"column": header, "count": count}
    for name, (row, cause) in reader.first_problems.items():
        yield _(
            "Column “%(column)s” has values that are kept as typed and flagged, the first in row "
            "%(row)d: %(cause)s"
        ) % {"column": reader.header_of(name), "row": row, "cause": cause}


def _first_rows(stage: Stage, outcome: Outcome, count: int) -> Iterator[str]:
    for _place, line, reason in islice(stage.reasons(outcome), _ROWS_NAMED):
        yield _("Row %(row)d: %(cause)s") % {"row": line, "cause": reason}
    if count > _ROWS_NAMED:
        yield _("Further rows: %(count)d.") % {"count": count - _ROWS_NAMED}
