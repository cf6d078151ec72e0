"""Decoded AIS in a table, such as NOAA publishes."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, time
from pathlib import Path
from tempfile import NamedTemporaryFile

from django.utils.translation import gettext as _

from identities.formats._ais.messages import Message, moment_in, sent_imo_number, sent_text
from registry.errors import Refused
from registry.language import labelled
from registry.tables import (
    DateColumn,
    Table,
    TableError,
    header_key,
    limits,
    open_table,
    survey_columns,
)

_HEADERS = {
    "number": ("mmsi", "sourcemmsi", "mmsinumber", "userid", "ssvid", "ismm"),
    "at": (
        *("basedatetime", "timestamp", "datetime", "datetimeutc", "timestamputc", "timeutc"),
        *("msgtime", "receivedat", "tstamp", "date", "time"),
    ),
    "name": ("vesselname", "shipname", "name", "nomdunavire", "nom"),
    "call_sign": ("callsign", "indicatif", "indicatifdappel"),
    "imo_number": ("imo", "imonumber", "imono", "omi"),
}
_KNOWN = frozenset(key for keys in _HEADERS.values() for key in keys)
_OF_A_POSITION = re.compile(r"lat|latitude|sog|cog")
_OF_A_REGISTER = re.compile(r"tonnage|applicant|owner|assigned|classification|general")
_NUMBER = re.compile(r"([0-9]{1,10})(?:[.,]0*)?")
_IN_A_NUMBER = str.maketrans("", "", " \xa0\u202f'\"=-")
_GROUPED = re.compile(r"[0-9]{1,3}(?:[.,][0-9]{3}){2}")
_DAMAGE = bytes(byte if 0 < byte < 128 else ord("?") for byte in range(256))
_PART_OF_A_DAY = re.compile(r"[0-9]{5}[.,]([0-9]+)")
_CLOCK = re.compile(
    r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?(?:[.,][0-9]+)? ?([aApP](?=\.? ?[mM]))?"
)


class TableReader:
    def __init__(self) -> None:
        self.unreadable = 0
        self.notes: list[str] = []

    def messages(
        self, path: Path, name: str, progress: Callable[[int, int], object]
    ) -> Iterator[Message]:
        with _opened(path, name) as table:
            places = _places(table)
            times = _Times(table, places["at"])
            self.unreadable = table.misfit_count
            for _line, cells in table.rows(progress):
                number, at, ship, call_sign, imo = (
                    "" if place is None else cells[place] for place in places.values()
                )
                if (whole := _number_in(number)) is None:
                    self.unreadable += 1
                    continue
                sent = (sent_text(ship), sent_text(call_sign), sent_imo_number(imo))
                yield Message(whole, times.moment_of(at), *sent)
        if times.first_unread:
            note = _(
                "Times such as “%(value)s” are unclear, so those rows count as having none. Write "
                "them as 2023-01-11T14:30:00."
            )
            self.notes.append(labelled(name, note % {"value": sent_text(times.first_unread)}))


@contextmanager
def _opened(path: Path, name: str) -> Iterator[Table]:
    """AIS has only ASCII, so any other byte is damage to one row, which need not stop the rest."""
    with NamedTemporaryFile(prefix="nmid-") as mended:
        try:
            table = _table(path, name)
        except TableError as error:
            refusal = Refused(f"{error} {_('It has no AIS sentences either.')}")
            if path.stat().st_size > limits.MAX_FILE_BYTES:
                raise refusal from None
            with path.open("rb") as file:
                mended.writelines(line.translate(_DAMAGE) for line in file)
            mended.flush()
            try:
                _places(table := _table(Path(mended.name), name))
            except (TableError, Refused):
                raise refusal from None
        yield table


def _table(path: Path, name: str) -> Table:
    return open_table(
        path, name=name, is_known_header=lambda text: header_key(text) in _KNOWN, skip_misfits=True
    )


def _places(table: Table) -> dict[str, int | None]:
    keys = list(map(header_key, table.headers))
    places = {
        field: next((keys.index(key) for key in known if key in keys), None)
        for field, known in _HEADERS.items()
    }
    if places["number"] is None:
        cause = _("This is not an AIS log. It has no AIVDM sentences, and no column headed MMSI.")
        raise Refused(labelled(table.name, cause))
    is_timed_or_placed = places["at"] is not None or any(map(_OF_A_POSITION.fullmatch, keys))
    # To save one would mark every ship in it as heard.
    if sum(bool(_OF_A_REGISTER.search(key)) for key in keys) > 2 * is_timed_or_placed:
        cause = _("This is a register, and not an AIS log: its columns are not those of messages.")
        raise Refused(labelled(table.name, cause))
    return places


def _number_in(cell: str) -> int | None:
    text = cell.translate(_IN_A_NUMBER) if not cell.isdecimal() and cell[:1] != "-" else cell
    if _GROUPED.fullmatch(text):
        text = re.sub("[.,]", "", text)
    found = _NUMBER.fullmatch(text)
    return int(found[1]) if found else None


class _Times:
    """Reads ISO 8601 and Unix times at once, and looks over the whole column for any other."""

    def __init__(self, table: Table, place: int | None) -> None:
        self._table, self._place = table, place
        self._days: DateColumn | None = None
        self.first_unread = ""

    def moment_of(self, cell: str) -> float | None:
        text = cell.strip()
        return (moment_in(text) or self._as_spelt(text)) if text else None

    def _as_spelt(self, text: str) -> float | None:
        if self._days is None:
            self._days = DateColumn(from_1904=self._table.counts_from_1904)
            survey_columns(self._table, {self._place or 0: self._days})
        try:
            day = self._days.parse(text)
            return datetime.combine(day, _time_of(text), UTC).timestamp() if day else None
        except (TableError, ValueError):
            self.first_unread = self.first_unread or text
            return None


def _time_of(text: str) -> time:
    if serial := _PART_OF_A_DAY.fullmatch(text):  # as a spreadsheet counts days
        minutes, second = divmod(min(round(float(f"0.{serial[1]}") * 86_400), 86_399), 60)
        return time(*divmod(minutes, 60), second)
    if not (clock := _CLOCK.search(text)):
        return time.min
    hour, minute, second = (int(part or 0) for part in clock.groups()[:3])
    if clock[4]:
        hour = hour % 12 + 12 * (clock[4].lower() == "p")
    return time(hour, minute, second)
