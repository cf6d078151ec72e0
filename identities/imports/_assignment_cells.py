"""Reading a row's number, kind, status and dates."""

from collections.abc import Mapping
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from identities.formats.errors import Invalid, gettext_noop
from identities.formats.mmsi import DEVICE_KINDS, Kind, decode_identity, number_from_file
from identities.imports._words import code_for
from identities.imports.columns import label_of
from identities.imports.entries import Entry
from identities.models import CancelReason
from registry.language import labelled
from registry.profiles import profile
from registry.tables import AmbiguousValueError, DateColumn, DateOrder, TableError

DATE_COLUMNS = ("assigned_on", "cancelled_on")


class AssignmentReader:
    """What is doubtful is settled the safe way: the number stays in use, or dormant for longer."""

    def __init__(self, date_order: DateOrder | None) -> None:
        # A file writes all its dates one way, so either column may settle the order for both.
        self.dates = DateColumn(date_order)
        self._today = timezone.localdate()
        self._profile = profile()

    def read(self, cells: Mapping[str, str]) -> Entry:
        """`cells` holds those that are not empty. Raises `Invalid` if the number cannot go in."""
        stated_kind = code_for("kind", cells["kind"]) if "kind" in cells else None
        number = number_from_file(cells.get("number", ""), self._profile.mids, stated_kind)
        entry = Entry(number, self._kind_of(number))
        if "kind" in cells and stated_kind != entry.kind:
            _set_aside(entry, "kind", cells)
        self._read_status(entry, cells)
        if "assigned_on" in cells:
            entry.assigned_on = self._day(cells["assigned_on"], entry.cancelled_on or self._today)
            if entry.assigned_on is None:
                _set_aside(entry, "assigned_on", cells)
        return entry

    def _kind_of(self, number: str) -> str:
        if number[:3] in self._profile.mids:
            return Kind.SHIP.value
        identity = decode_identity(number)
        if identity.country and identity.country != self._profile.country:
            message = gettext_noop("%(number)s belongs to another country (%(country)s).")
            raise Invalid(message, number=number, country=identity.country)
        if not identity.country and identity.kind not in DEVICE_KINDS:
            message = gettext_noop("%(number)s is not a number that an administration registers.")
            raise Invalid(message, number=number)
        return str(identity.kind)

    def _read_status(self, entry: Entry, cells: Mapping[str, str]) -> None:
        status = code_for("status", cells["status"]) if "status" in cells else None
        day = self._day(cells["cancelled_on"], self._today) if "cancelled_on" in cells else None
        if status == "cancelled" or (day and not status):
            entry.is_active, entry.cancelled_on = False, day
            self._read_ending(entry, cells)
        if "status" in cells and not status:
            _set_aside(entry, "status", cells)
        if "cancelled_on" in cells and not entry.cancelled_on:
            _set_aside(entry, "cancelled_on", cells)
        if not entry.is_active and not day:
            entry.assume("cancelled_on", _("Its dormancy is counted from the day of the import."))

    def _read_ending(self, entry: Entry, cells: Mapping[str, str]) -> None:
        if "cancel_reason" in cells:
            entry.cancel_reason = code_for("cancel_reason", cells["cancel_reason"]) or ""
            if not entry.cancel_reason:
                entry.remarks.append(labelled(label_of("cancel_reason"), cells["cancel_reason"]))
        if "replaced_by" in cells:
            entry.remarks.append(labelled(label_of("replaced_by"), cells["replaced_by"]))
            entry.replaced_by = decode_identity(cells["replaced_by"]).number or ""
            entry.cancel_reason = entry.cancel_reason or CancelReason.REPLACED.value

    def _day(self, text: str, latest: date) -> date | None:
        try:
            day = self.dates.parse(text)
        except AmbiguousValueError:
            raise
        except TableError:
            return None
        return day if day and day <= latest else None


def _set_aside(entry: Entry, name: str, cells: Mapping[str, str]) -> None:
    entry.assume(
        name,
        _("%(label)s: the file says “%(value)s”, which is unclear or contradicts the row.")
        % {"label": label_of(name), "value": cells[name]},
    )
