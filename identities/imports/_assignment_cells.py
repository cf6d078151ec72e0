"""Reading a row's number, kind, status and dates."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from identities.fields import field_for
from identities.formats.errors import Invalid, gettext_noop
from identities.formats.mmsi import DEVICE_KINDS, Kind, decode_identity, number_from_file
from identities.imports._stand_ins import is_no_date, may_be_no_date
from identities.imports._words import code_for
from identities.imports.columns import label_of
from identities.imports.entries import Entry
from identities.models import CancelReason
from identities.numbering._mids import recorded_mids
from registry.language import labelled
from registry.tables import AmbiguousValueError, DateColumn, TableError

DATE_COLUMNS = ("assigned_on", "cancelled_on")

# Our own bound. It is older than any register of these numbers, and is where DOS's dates begin.
TOO_EARLY_TO_END = date(1980, 1, 1)
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
# AIS exports give every station these, with zeros where they do not apply.
_FIGURES_OF_A_VESSEL = (
    *("imo_number", "official_number", "gross_tonnage", "length_m", "length_ft", "persons"),
    *("lifeboats", "parent_mmsi", "group_mmsi", "beacons"),
)
_WORDS_OF_A_VESSEL = ("general_class", "individual_class", "hull_colour", "home_port", "call_sign")


class _DateCell(NamedTuple):
    text: str = ""
    """Empty for a stand-in too."""
    day: date | None = None
    is_early_stand_in: bool = False


_NO_CELL = _DateCell()


class AssignmentReader:
    """What is doubtful is settled the safe way: the number stays in use, or dormant for longer."""

    def __init__(self, dates: DateColumn, *, is_export: bool) -> None:
        self._dates = dates
        self._is_export = is_export
        self._today = timezone.localdate()
        self._mids = recorded_mids()
        self.stand_ins: Counter[str] = Counter()
        """How many of each column's dates stood for none."""

    def read(self, cells: Mapping[str, str]) -> Entry:
        """`cells` holds those that are not empty. Raises `Invalid` if the number cannot go in."""
        stated_kind = code_for("kind", cells["kind"]) if "kind" in cells else None
        number = number_from_file(cells.get("number", ""), self._mids, stated_kind)
        if number.startswith("00") and not stated_kind:
            _check_restored_zeros(number, cells)
        entry = Entry(number, self._kind_of(number))
        if "kind" in cells and stated_kind != entry.kind:
            _set_aside(entry, "kind", cells, _("The number is not of this kind."))
        if "status" in cells or "assigned_on" in cells or "cancelled_on" in cells:
            self._read_life(entry, cells)
        return entry

    def _kind_of(self, number: str) -> str:
        if number[:3] in self._mids:
            return Kind.SHIP.value
        identity = decode_identity(number)
        if identity.mid and identity.mid not in self._mids:
            message = gettext_noop("%(number)s belongs to another country (%(country)s).")
            raise Invalid(message, number=number, country=identity.country)
        if not identity.mid and identity.kind not in DEVICE_KINDS:
            message = gettext_noop("%(number)s is not a number that an administration registers.")
            raise Invalid(message, number=number)
        return str(identity.kind)

    def _read_life(self, entry: Entry, cells: Mapping[str, str]) -> None:
        status = code_for("status", cells["status"]) if "status" in cells else None
        began, ended = self._date("assigned_on", cells), self._date("cancelled_on", cells)
        if began.day and began.day <= self._today:
            entry.assigned_on = began.day
        elif began.text:
            _set_aside(entry, "assigned_on", cells, _("It is not a day in the past."))
        if "status" in cells and not status:
            cause = _("It is not known to mean active or cancelled, so the number stays in use.")
            _set_aside(entry, "status", cells, cause)
        if cause := ended.text and self._why_still_in_use(status, began, ended, cells):
            _set_aside(entry, "cancelled_on", cells, cause)
            is_past = bool(ended.day and ended.day <= self._today)
            entry.contradicts_itself = status == "cancelled" or (is_past and not status)
            entry.may_have_ended = entry.contradicts_itself
        elif status == "cancelled" or ended.text:
            self._end(entry, ended, cells)
        else:
            entry.may_have_ended = ended.is_early_stand_in and not status

    def _why_still_in_use(
        self, status: str | None, began: _DateCell, ended: _DateCell, cells: Mapping[str, str]
    ) -> str:
        """Though the row has something for a date of cancellation."""
        if "status" in cells and status != "cancelled":
            return _("The status does not say cancelled, so the number stays in use.")
        if ended.day and ended.day > self._today:
            return _("It is in the future, so the number stays in use.")
        if ended.day and _may_follow(began, ended.day, is_cancelled=bool(status)):
            return _("The number may have been assigned after it, so the number stays in use.")
        if not status and not self._is_credible(ended):
            return _("It is not surely a date of cancellation, so the number stays in use.")
        return ""

    def _is_credible(self, ended: _DateCell) -> bool:
        if ended.day is None or self._is_export:
            return ended.day is not None
        return ended.day > TOO_EARLY_TO_END and not may_be_no_date(ended.text, ended.day)

    def _end(self, entry: Entry, ended: _DateCell, cells: Mapping[str, str]) -> None:
        entry.is_active = False
        if "cancel_reason" in cells:
            entry.cancel_reason = code_for("cancel_reason", cells["cancel_reason"]) or ""
            if not entry.cancel_reason:
                entry.remarks.append(labelled(label_of("cancel_reason"), cells["cancel_reason"]))
        if "replaced_by" in cells:
            entry.remarks.append(labelled(label_of("replaced_by"), cells["replaced_by"]))
            entry.replaced_by = decode_identity(cells["replaced_by"]).number or ""
            entry.cancel_reason = entry.cancel_reason or CancelReason.REPLACED.value
        if self._is_credible(ended):
            entry.cancelled_on = ended.day
            if is_no_date(ended.text, ended.day):
                cause = _("It may stand for no date. Check that the number is out of use.")
                _set_aside(entry, "cancelled_on", cells, cause)
            return
        if ended.text:
            entry.remarks.append(_what_the_file_says("cancelled_on", cells))
        entry.assume("cancelled_on", _("Its dormancy is counted from the day of the import."))
        entry.causes["cancelled_on"] = _(
            "The row is cancelled and has no usable date, so it is dormant from the import."
        )

    def _date(self, name: str, cells: Mapping[str, str]) -> _DateCell:
        if name not in cells:
            return _NO_CELL
        text, day = cells[name], None
        try:
            day = self._dates.parse(text)
        except AmbiguousValueError:
            if not is_no_date(text, None):
                raise
        except TableError:
            pass
        # An export's dates are the register's own, and a row that it calls cancelled is so there.
        is_own = self._is_export and (name == "assigned_on" or cells.get("status") == "cancelled")
        if not is_no_date(text, day) or (is_own and day and day <= self._today):
            return _DateCell(text, day)
        self.stand_ins[name] += 1
        return _DateCell(is_early_stand_in=bool(day and day < self._today))


def _may_follow(began: _DateCell, ended: date, *, is_cancelled: bool) -> bool:
    """Whether the assignment may be later than the cancellation, as when a number is reissued."""
    if began.day or not began.text:
        return bool(began.day and began.day > ended)
    return not is_cancelled or any(int(year) > ended.year for year in _YEAR.findall(began.text))


def _check_restored_zeros(number: str, cells: Mapping[str, str]) -> None:
    """Seven digits are as likely a ship's number that lost two, if the row describes a vessel."""
    if re.sub(r"\D", "", cells["number"]).startswith("00"):
        return
    signs = [name for name in _FIGURES_OF_A_VESSEL if re.search("[1-9]", cells.get(name, ""))]
    signs += [name for name in _WORDS_OF_A_VESSEL if _suits(name, Kind.SHIP, cells)]
    if "call_sign" in signs and _suits("call_sign", Kind.COAST, cells):
        signs.remove("call_sign")
    if signs:
        raise Invalid(
            gettext_noop(
                "%(digits)s has seven digits. With two zeros it would be the coast station "
                "%(number)s, but the row describes a vessel (%(label)s). Correct it, or give "
                "its kind."
            ),
            digits=number[2:],
            number=number,
            label=label_of(signs[0]),
        )


def _suits(name: str, kind: str, cells: Mapping[str, str]) -> bool:
    with suppress(Invalid):
        return field_for(name, kind).type.read(cells.get(name)) is not None
    return False


def _set_aside(entry: Entry, name: str, cells: Mapping[str, str], cause: str) -> None:
    entry.assume(name, _what_the_file_says(name, cells))
    entry.causes[name] = cause


def _what_the_file_says(name: str, cells: Mapping[str, str]) -> str:
    text = _("%(label)s: the file says “%(value)s”, which is unclear or contradicts the row.")
    return text % {"label": label_of(name), "value": cells[name]}
