"""A scratch database for a file's rows, so that they can be grouped by number in little memory."""

import json
import pickle
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields
from enum import StrEnum
from itertools import groupby
from operator import attrgetter
from typing import Any

from more_itertools import chunked

from identities.fields.links import LINK_FIELDS
from identities.imports.entries import Entry
from identities.models import Answers, Flag

CHUNK = 1000

_SCHEMA = """
PRAGMA journal_mode = OFF;
CREATE TABLE rows (
    place INTEGER PRIMARY KEY, line, number, active, flagged, refers, entry,
    may_have_ended, contradicts, causes
);
CREATE TABLE verdicts (
    place INTEGER PRIMARY KEY, outcome, flagged, acts, past, depth, is_left, verdict
);
CREATE TABLE links (station, role, ship, PRIMARY KEY (station, role, ship));
CREATE TABLE lines (place INTEGER PRIMARY KEY, station, text);
"""
_PUT_ROW = "INSERT OR REPLACE INTO rows VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
_JOINED = "rows LEFT JOIN verdicts USING (place)"
_OUTCOME = "coalesce(outcome, 'new')"
_SELECT = f"SELECT place, line, entry, verdict FROM {_JOINED} WHERE"
_Packed = tuple[int, int, bytes, bytes | None]
_entry_values = attrgetter(*(each.name for each in fields(Entry)))


class Outcome(StrEnum):
    NEW = "new"
    UNCHANGED = "unchanged"
    REPEATED = "repeated"
    DIFFERING = "differing"
    REFUSED = "refused"


@dataclass(slots=True)
class Verdict:
    """What is to become of a row. The usual one, new and nothing more, is not stored."""

    outcome: Outcome = Outcome.NEW
    reason: str = ""
    record: int | None = None
    """The assignment that the row is about, if the register has it."""
    changes: Answers = field(default_factory=dict)
    cancels: bool = False
    """With `changes`, what an update will do to `record`."""
    flags: dict[str, str] = field(default_factory=dict)
    """Those that only other rows and records could show."""
    unlinked: Answers = field(default_factory=dict)
    number_has_past: bool = False
    """Other rows or records hold the number too."""
    shows_early_reuse_by: int | None = None
    joins: int | None = None
    """The place of the row whose station once had this row's number."""
    depth: int = 0
    """How many renumberings lie between the two."""
    buyer: Answers = field(default_factory=dict)
    """The contacts of the new owner to whom an update will pass `record`."""
    holder: int = 0
    """The tenure against which the changes were judged."""
    is_left: bool = False
    """Whether some of the row will not be applied, even by an update."""

    def leave(self, why: str) -> None:
        self.reason, self.is_left = f"{self.reason} {why}", True

    @property
    def acts(self) -> bool:
        return bool(self.changes or self.buyer or self.cancels or self.shows_early_reuse_by)


@dataclass(slots=True)
class Row:
    place: int
    """Its position among the file's rows, from 1."""
    line: int
    """Its number as the user's spreadsheet shows it."""
    entry: Entry
    verdict: Verdict


class Stage:
    def __init__(self) -> None:
        # With no name, SQLite makes a file that goes when the process does, even if killed.
        self._db = sqlite3.connect("", check_same_thread=False)
        self._db.executescript(_SCHEMA)

    def close(self) -> None:
        self._db.close()

    def fill(self, rows: Iterable[tuple[int, Entry | str]]) -> None:
        """Takes each row's line and its entry, or the reason why it has none."""
        self._fill(self._pack(place, *row) for place, row in enumerate(rows, 1))

    def _fill(self, packed: Iterable[tuple[Any, ...]]) -> None:
        self._db.executemany(_PUT_ROW, packed)
        self._db.execute("CREATE INDEX by_number ON rows (number)")

    def number_counts(self) -> Iterator[list[tuple[str, int]]]:
        """Each number, in order, with how many rows hold it."""
        found = self._db.execute("SELECT number, count(*) FROM rows WHERE number > '' GROUP BY 1")
        return chunked(found, CHUNK)

    def numbers_in_doubt(self) -> Iterator[list[str]]:
        """Those of rows that may have ended, and that another row or a record could gainsay."""
        self._db.execute(
            "CREATE TABLE in_doubt AS SELECT DISTINCT number FROM rows AS own WHERE may_have_ended "
            "AND (contradicts OR (SELECT count(*) FROM rows WHERE number = own.number) > 1)"
        )
        return chunked((number for (number,) in self._db.execute("SELECT * FROM in_doubt")), CHUNK)

    def rewrite(self, row: Row) -> None:
        self._db.execute(_PUT_ROW, _packed(row.place, row.line, row.entry))

    def new_active_numbers(self) -> Iterator[list[str]]:
        return ([row[0] for row in chunk] for chunk in self._new_lines())

    def _keep_lines(self, lines: Iterable[tuple[int, int, str]]) -> None:
        """Takes each row's place, its station and its line for ITU."""
        self._db.executemany("INSERT INTO lines VALUES (?, ?, ?)", lines)

    def _new_lines(self) -> Iterator[list[tuple[str, int | None, str | None]]]:
        """`new_active_numbers` with what was kept. A link may add to a line, so those have none."""
        self._db.execute("DELETE FROM lines WHERE place IN (SELECT -ship FROM links)")
        found = self._db.execute(
            f"SELECT number, station, text FROM {_JOINED} LEFT JOIN lines USING (place) "
            f"WHERE active AND {_OUTCOME} = 'new' ORDER BY number"
        )
        return chunked(found, CHUNK)

    def first_rows(self, count: int) -> list[Row]:
        """Of those that could be read."""
        return list(self._select("entry IS NOT NULL ORDER BY place LIMIT ?", count))

    def rows_of(self, numbers: Sequence[str]) -> dict[str, list[Row]]:
        marks = ",".join("?" * len(numbers))
        rows = self._select(f"number IN ({marks}) ORDER BY number, place", *numbers)
        return {number: list(same) for number, same in groupby(rows, attrgetter("entry.number"))}

    def chunks(self, outcome: Outcome, *, referring: bool = False) -> Iterator[list[Row]]:
        """In the file's order. `referring` keeps to the rows that name another number."""
        return self._chunks(f"{_OUTCOME} = ? AND refers >= ?", outcome, referring)

    def with_a_past(self) -> Iterator[list[Row]]:
        """The new rows whose number other rows or records hold too."""
        return self._chunks("past")

    def acting(self) -> Iterator[Row]:
        """The rows that change a record of the register."""
        places = "place IN (SELECT place FROM verdicts WHERE acts)"
        return self._select(f"{places} ORDER BY place")

    def joining(self) -> Iterator[Row]:
        """The earlier numbers of renumbered stations, the earliest first."""
        places = "place IN (SELECT place FROM verdicts WHERE depth)"
        return self._select(f"{places} ORDER BY depth DESC, place")

    def row_at(self, place: int) -> Row:
        return next(self._select("place = ?", place))

    def judge(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self._store_verdict(row.place, row.verdict)

    def reasons(self, outcome: Outcome) -> Iterator[tuple[int, int, str]]:
        """The place, line and reason of each row with the outcome. Those that are left lead."""
        found = self._db.execute(
            "SELECT place, line, verdict FROM verdicts JOIN rows USING (place) "
            "WHERE outcome = ? ORDER BY is_left DESC, place",
            [outcome],
        )
        return ((place, line, pickle.loads(verdict).reason) for place, line, verdict in found)

    def counts(self) -> dict[str, int]:
        """Of each outcome, and of the rows to be written that are "flagged" or that "act"."""
        counts = dict.fromkeys((*Outcome, "flagged", "acts"), 0)
        for outcome, total, flagged, acts in self._db.execute(
            f"SELECT {_OUTCOME}, count(*), total(verdicts.flagged OR "
            f"(rows.flagged AND {_OUTCOME} = 'new')), total(acts) FROM {_JOINED} GROUP BY 1"
        ):
            counts[outcome] = total
            counts["flagged"] += int(flagged)
            counts["acts"] += int(acts) if outcome == Outcome.DIFFERING else 0
        return counts

    def count_left(self) -> int:
        return int(self._db.execute("SELECT total(is_left) FROM verdicts").fetchone()[0])

    def flags(self) -> Iterator[tuple[str, str, str, int, int]]:
        """An answer's name, its flag and the cause, with a count of rows and the first's line."""
        for causes, outcome, count, line in self._db.execute(
            f"SELECT causes, {_OUTCOME}, count(*), min(line) FROM {_JOINED} "
            f"WHERE rows.flagged AND {_OUTCOME} NOT IN ('refused', 'repeated') GROUP BY 1, 2"
        ):
            for name, flag, cause in json.loads(causes):
                # A record that the register has already may have what its row lacks.
                if flag != Flag.MISSING or outcome == Outcome.NEW:
                    yield name, flag, cause, count, line
        for row in self._select("verdicts.flagged AND outcome = 'new'"):
            found = row.verdict.flags | dict.fromkeys(row.verdict.unlinked, Flag.UNLINKED.value)
            yield from ((name, flag, "", 1, row.line) for name, flag in found.items())

    def clear_links(self) -> None:
        self._db.execute("DELETE FROM links")

    def add_link(self, station: int, role: str, ship: int) -> None:
        """Each end is a station's id or, if it is still to be written, minus its row's place."""
        self._db.execute("INSERT OR IGNORE INTO links VALUES (?, ?, ?)", (station, role, ship))

    def links(self) -> Iterator[tuple[int, str, int]]:
        return self._db.execute("SELECT station, role, ship FROM links")

    def _pack(self, place: int, line: int, entry: Entry | str) -> tuple[Any, ...]:
        if not isinstance(entry, str):
            return _packed(place, line, entry)
        self._store_verdict(place, Verdict(Outcome.REFUSED, entry))
        return place, line, "", False, False, False, None, False, False, None

    def _store_verdict(self, place: int, verdict: Verdict) -> None:
        self._db.execute(
            "INSERT OR REPLACE INTO verdicts VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            (
                place,
                verdict.outcome,
                bool(verdict.flags or verdict.unlinked),
                verdict.acts,
                verdict.number_has_past,
                verdict.depth,
                verdict.is_left,
                pickle.dumps(verdict),
            ),
        )

    def _packed_chunks(self) -> Iterator[list[_Packed]]:
        """Of the new rows, for another process to unpack."""
        return self._stretches(f"{_OUTCOME} = ?", Outcome.NEW)

    def _chunks(self, condition: str, *values: object) -> Iterator[list[Row]]:
        return (list(map(_unpacked, rows)) for rows in self._stretches(condition, *values))

    def _stretches(self, condition: str, *values: object) -> Iterator[list[_Packed]]:
        after = 0
        query = f"{_SELECT} place > ? AND {condition} ORDER BY place LIMIT {CHUNK}"
        while rows := self._db.execute(query, (after, *values)).fetchall():
            after = rows[-1][0]
            yield rows

    def _select(self, condition: str, *values: object) -> Iterator[Row]:
        return map(_unpacked, self._db.execute(f"{_SELECT} {condition}", values))


def _unpacked(packed: _Packed) -> Row:
    place, line, entry, verdict = packed
    judged = pickle.loads(verdict) if verdict else Verdict()
    return Row(place, line, Entry(*pickle.loads(entry)), judged)


def _packed(place: int, line: int, entry: Entry) -> tuple[Any, ...]:
    refers = bool(entry.replaced_by) or not entry.answers.keys().isdisjoint(LINK_FIELDS)
    causes = [(name, flag, entry.causes.get(name, "")) for name, flag in entry.flags.items()]
    return (
        *(place, line, entry.number, entry.is_active, bool(entry.flags), refers),
        pickle.dumps(_entry_values(entry)),
        *(entry.may_have_ended, entry.contradicts_itself, json.dumps(causes) if causes else None),
    )
