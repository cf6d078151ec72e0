from collections.abc import Mapping

from django.utils import timezone
from django.utils.translation import gettext as _

from identities.db.links import dependants_of
from identities.db.lock import register_locked
from identities.fields import contacts_in, particulars_in
from identities.fields.validation import checked_answers
from identities.formats.mmsi import DEVICE_KINDS, Kind, decode_identity
from identities.formats.series import derived_group_number
from identities.models import (
    Answers,
    Applicant,
    Assignment,
    CancelReason,
    EventCode,
    Holder,
    LinkRole,
    ParsedAnswers,
    Station,
)
from identities.numbering import allocator
from identities.numbering.blocks import series_for
from identities.register.ending import end_assignment
from identities.register.history import Cause, _log_new, changing, log, log_neighbours
from identities.register.linking import set_links
from identities.register.storing import save_station
from identities.register.tenure import new_holder
from identities.search.index import reindex
from registry.accounts.models import User
from registry.db.sql import Columns
from registry.errors import InvalidAnswers, Refused
from registry.language import labelled
from registry.profiles import profile

_ASSIGNMENTS = Columns(Assignment, "a")


def assign(
    kind: Kind,
    answers: Answers,
    cause: Cause,
    *,
    user: User | None = None,
    language: str = "",
    chosen: str = "",
    applicant: Applicant | None = None,
    flags: Mapping[str, str] | None = None,
) -> Assignment:
    """Enters a new station, with the next free number unless one is `chosen`.

    A device brings its own, as the answer `number`. Without an `applicant`, the station goes to
    the user's applicant of the owner's name, or to a new one. `flags` are as in `amend`.
    """
    answers, flags = dict(answers), dict(flags or {})
    own_number = answers.pop("number", "")
    answers = checked_answers(kind, answers, flags)
    sound = {name: answers[name] for name in answers.keys() - flags.keys()}
    with register_locked():
        registered = kind in DEVICE_KINDS
        number = _of_device(kind, own_number) if registered else _number_for(kind, sound, chosen)
        disclosed = ParsedAnswers(answers).disclosed is not False
        station = Station(
            kind=kind, disclosed=disclosed, particulars=particulars_in(answers, flags), flags=flags
        )
        save_station(station)
        holder = new_holder(station, contacts_in(answers), applicant, user, language)
        record = _begin_assignment(number, station, holder)
        neighbours = set_links(station, sound)
        reindex(record, is_new=True)
        code = EventCode.REGISTERED if registered else EventCode.ASSIGNED
        _log_new(record, code, cause)
        log_neighbours(neighbours, cause)
        return record


def renumber(stale: Assignment, cause: Cause, *, chosen: str = "") -> Assignment:
    """Gives a ship a number of the series that its Inmarsat terminal needs."""
    with changing(stale) as old:
        station = old.station
        if station.kind != Kind.SHIP:
            raise Refused(_("Only a ship’s number can be replaced."))
        number = _number_for(Kind.SHIP, station.particulars, chosen)
        end_assignment(old, CancelReason.REPLACED, cause)
        record = _begin_assignment(number, station, old.holder)
        log(record, EventCode.RENUMBERED, cause, {"number": [old.number, number]})
        log_neighbours(dependants_of(station, *LinkRole), cause)
        return record


def _of_device(kind: Kind, given: object) -> str:
    identity = decode_identity(str(given))
    if not identity.number or identity.kind != kind:
        message = _("This is not the number of such a device.")
        raise InvalidAnswers({"number": [message]}, labelled("number", message))
    return identity.number


def _number_for(kind: Kind, answers: Answers, chosen: str) -> str:
    series = series_for(kind, answers)
    if kind == Kind.SHIP_GROUP and profile().derive_groups:
        derived = derived_group_number(ParsedAnswers(answers).contact_vessel_mmsi or "")
        if not derived or chosen not in ("", derived):
            raise Refused(_("A group’s number is derived from a ship’s MMSI that ends in 0."))
        chosen = derived
    if not chosen:
        return allocator.pick(series)
    allocator.check_choice(series, chosen)
    return chosen


def _begin_assignment(number: str, station: Station, holder: Holder) -> Assignment:
    allocator.occupy(number)
    return _ASSIGNMENTS.insert(
        number=number, station=station, holder=holder, assigned_on=timezone.localdate()
    )
