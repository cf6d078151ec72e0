"""Turning each row of a table into an entry."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from identities.fields import FIELDS, field_for
from identities.fields.choices import Choice
from identities.fields.links import LINK_FIELDS
from identities.fields.lists import Codes, Numbers
from identities.fields.values import Count, Quantity
from identities.fields.wording import explain
from identities.formats.errors import Invalid
from identities.formats.mmsi import DEVICE_KINDS, Kind, number_from_file
from identities.formats.text import strip_ais_filler
from identities.formats.vessel import is_placeholder_imo
from identities.imports._assignment_cells import DATE_COLUMNS, AssignmentReader
from identities.imports._cells_by_answer import CellGatherer
from identities.imports._stated_length import length_in
from identities.imports.columns import FIRST_COLUMNS, Column, holds_several, label_of
from identities.imports.entries import Entry
from identities.imports.register_files import _is_list_v
from identities.itu._symbols import profile_gives
from identities.models import Flag, ParsedAnswers
from identities.models.assignments import PUBLIC_KINDS
from identities.numbering._mids import recorded_mids
from registry.language import labelled, quoted
from registry.profiles import profile
from registry.tables import (
    AmbiguousValueError,
    DateColumn,
    DateOrder,
    DecimalColumn,
    Table,
    TableError,
    header_key,
    survey_columns,
)

_NAMED_KINDS = (Kind.SHIP, Kind.COAST, Kind.AIRCRAFT, Kind.ATON)
_PADDED_BY_AIS = ("name", "call_sign")
_ATON_TYPES = {"1": "physical", "6": "virtual"}
_DECIMALS = {"length_ft"} | {
    name
    for name, field in FIELDS.items()
    if isinstance(field.type, Quantity) and not isinstance(field.type, Count)
}
_FEW_VALUES = {
    name for name, field in FIELDS.items() if isinstance(field.type, Choice | Codes | Quantity)
}


class RowReader:
    def __init__(
        self,
        table: Table,
        columns: Sequence[Column],
        order: DateOrder | None,
        *,
        keep_placeholders: bool = False,
    ) -> None:
        self._targets = [(at, c.target) for at, c in enumerate(columns) if c.target]
        self._headers = {c.target: c.header for c in columns if c.target}
        self._profile = profile()
        self._mids = recorded_mids()
        self._read_repeated = lru_cache(maxsize=20_000, typed=True)(self._read_answer)
        self.is_export = _is_export(table)
        # A file writes all its dates one way, so either column may settle the order for both.
        dates = DateColumn(order, from_1904=table.counts_from_1904)
        self._assignments = AssignmentReader(dates, is_export=self.is_export)
        is_literal = keep_placeholders or self.is_export or _is_list_v(table)
        self._cells = CellGatherer(columns, is_literal=is_literal)
        self._decimals = {
            name: DecimalColumn(prefer_point=table.prefers_decimal_point)
            for name in _DECIMALS & self._headers.keys()
            # In an export, what is not a plain number was flagged, and must stay so.
            if not self.is_export
        }
        surveyed: dict[str, Any] = dict.fromkeys(DATE_COLUMNS, dates)
        surveyed |= self._decimals
        survey_columns(table, {at: surveyed[n] for at, n in self._targets if n in surveyed})
        self.stray_headings: Counter[str] = Counter()
        self.first_problems: dict[str, tuple[int, str]] = {}
        """For programs: the first row where each answer was kept as typed, and why."""
        self._causes: dict[tuple[str, str], str] = {}
        self._lengths_found: Counter[str] = Counter()

    def header_of(self, target: str) -> str:
        # With no column of dates, it is the status that ends an assignment.
        other = self._headers.get("status") if target == "cancelled_on" else None
        return self._headers.get(target, other or target)

    def _counts(self) -> tuple[Counter[str], ...]:
        """All that reading a row may add to, unless the row has a problem."""
        cells, stand_ins = self._cells, self._assignments.stand_ins
        own = (self.stray_headings, self._lengths_found)
        return (*own, cells.placeholders, cells.moved_telephones, stand_ins)

    def _needs_the_register(self, cells: list[str]) -> bool:
        return self._cells.has_placeholder_for_a_name(cells)

    def _notes(self) -> Iterator[str]:
        """What was read otherwise than it was written, in the rows so far."""
        dates = {self.header_of(name): n for name, n in self._assignments.stand_ins.items()}
        moved = {label_of(name): n for name, n in self._cells.moved_telephones.items()}
        counted: dict[str, Mapping[str, int]] = {
            _(
                "Column “%(column)s”: cells that only repeat its heading were read as empty "
                "(%(count)d in all)."
            ): self.stray_headings,
            _(
                "Column “%(column)s”: placeholders such as NULL, N/A or a dash were read as empty "
                "(%(count)d in all)."
            ): self._cells.placeholders,
            _(
                "Column “%(column)s”: stand-ins for no date, such as 1900-01-01, were read as "
                "empty (%(count)d in all)."
            ): dates,
            _("Further telephone numbers were put under “%(column)s” (%(count)d in all)."): moved,
            _(
                "Column “%(column)s” gave the length of ships that have no other "
                "(%(count)d in all)."
            ): self._lengths_found,
        }
        for wording, counts in counted.items():
            yield from (wording % {"column": c, "count": n} for c, n in counts.items() if n)

    def read(self, row: int, cells: list[str]) -> Entry:
        """Raises `Invalid` for a row that is refused, and `TableError` for an ambiguous date."""
        given = self._cells.gather(cells)
        try:
            entry = self._assignments.read(given)
        except AmbiguousValueError as error:
            raise self._ambiguous_date(row, given, error) from None
        if "itu_symbol" in given and not profile_gives(given["itu_symbol"], entry.number):
            entry.remarks.append(labelled(label_of("itu_symbol"), given["itu_symbol"]))
        if "length_ft" in given:
            given["length_m"] = self._in_feet(given["length_ft"])
        for name, text in given.items():
            if name in FIELDS:
                self._take_answer(entry, row, name, text)
        if "radio_installation" in given and "length_m" not in entry.answers:
            self._take_length(entry, given["radio_installation"])
        _complete(entry)
        return entry

    def _take_length(self, entry: Entry, text: str) -> None:
        if entry.kind == Kind.SHIP and not self.is_export and (length := length_in(text)):
            entry.answers["length_m"] = length
            self._lengths_found[self.header_of("radio_installation")] += 1

    def _cause(self, name: str, problem: Exception) -> str:
        """The wording of the first problem of its sort, so that the report can count them."""
        key = (name, problem.template if isinstance(problem, Invalid) else "")
        if key not in self._causes:
            self._causes[key] = _explained(problem)
        return self._causes[key]

    def _take_answer(self, entry: Entry, row: int, name: str, text: str) -> None:
        read = self._read_repeated if name in _FEW_VALUES else self._read_answer
        try:
            value = read(name, entry.kind, text)
        except (Invalid, AmbiguousValueError) as problem:
            if header_key(text) == header_key(self.header_of(name)) and not self.is_export:
                self.stray_headings[self.header_of(name)] += 1
                return
            entry.causes[name] = self._cause(name, problem)
            self.first_problems.setdefault(name, (row, entry.causes[name]))
            value = str(text)
            entry.flag(name, Flag.INVALID)
        if value is not None:
            entry.answers[name] = value

    def _read_answer(self, name: str, kind: str, text: str) -> Any:
        value_type = field_for(name, kind).type
        if self.is_export and isinstance(value_type, Numbers):
            # Links are made from both ends, so a record may have more than a form can give.
            with suppress(ValueError, RecursionError):
                return value_type.reread(json.loads(text) if text[:2] == '["' else text.split("; "))
        return value_type.read(self._as_meant(name, text))

    def _as_meant(self, name: str, text: str) -> str:
        """Undoes what spreadsheets and AIS do to a value."""
        if name in self._decimals:
            return self._decimal(name, text)
        if name in _PADDED_BY_AIS and not self.is_export:
            return strip_ais_filler(text)
        if name in LINK_FIELDS and not (holds_several(name) and "," in text):
            with suppress(Invalid):
                return number_from_file(text, self._mids, LINK_FIELDS[name].names)
        return text

    def _decimal(self, name: str, text: str) -> str:
        try:
            return text if text.isdigit() else self._decimals[name].parse(text)
        except AmbiguousValueError:
            raise
        except TableError:
            return text  # It may carry a unit, which its field understands.

    def _in_feet(self, text: str) -> str:
        with suppress(TableError):
            return self._decimals.get("length_ft", DecimalColumn()).parse(text) + " ft"
        return f"{text} ft" if text[-1].isdigit() and "'" not in text else text

    def _ambiguous_date(self, row: int, given: dict[str, str], error: Exception) -> TableError:
        name = next(name for name in DATE_COLUMNS if name in given and given[name] in str(error))
        return TableError(
            _("Row %(row)d, column %(column)s: %(cause)s")
            % {"row": row, "column": quoted(self.header_of(name)), "cause": error}
        )


def _is_export(table: Table) -> bool:
    if table.format == "jsonl":  # which leaves out the columns that are empty throughout
        return {"number", "kind", "status", "disclosed"} <= set(table.headers)
    return tuple(table.headers[: len(FIRST_COLUMNS)]) == FIRST_COLUMNS


def _explained(problem: Exception) -> str:
    return explain(problem) if isinstance(problem, Invalid) else str(problem)


def _complete(entry: Entry) -> None:
    """Adds what the number itself says, and flags what a rescuer would miss."""
    answers, given = entry.answers, ParsedAnswers(entry.answers)
    if entry.kind in DEVICE_KINDS:
        answers.setdefault("device_type", entry.kind)
    if entry.kind == Kind.ATON and entry.number[5] in _ATON_TYPES:
        answers.setdefault("aton_type", _ATON_TYPES[entry.number[5]])
    if entry.kind not in PUBLIC_KINDS:
        answers.pop("disclosed", None)
        entry.flags.pop("disclosed", None)
    if "disclosed" in entry.flags:
        remark = _("It was left undisclosed, since the file says “%(value)s”.")
        entry.assume("disclosed", remark % {"value": answers.pop("disclosed")})
        answers["disclosed"] = False
    if (imo := given.imo_number) and "imo_number" not in entry.flags and is_placeholder_imo(imo):
        entry.flag("imo_number", Flag.INVALID)
    if entry.is_active and not given.applicant_name:
        entry.flag("applicant_name", Flag.MISSING)
    if entry.is_active and not given.name and entry.kind in _NAMED_KINDS:
        entry.flag("name", Flag.MISSING)
    if entry.is_active and not given.parent_mmsi and entry.kind == Kind.CRAFT:
        entry.flag("parent_mmsi", Flag.MISSING)
