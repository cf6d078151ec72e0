"""What an applicant is told of the checks. It never includes what they could not look up."""

from collections.abc import Iterator
from copy import copy

from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext as _

from applications.annexes import ANNEXES
from applications.checks import proposed_answers
from applications.checks.beacons import read_beacons
from applications.checks.doubts import doubts_about
from applications.checks.namesakes import Likeness, namesakes_of
from applications.models import OPEN, Action, Application
from identities.db.queries import members_of
from identities.formats.mmsi import Kind, grouped
from identities.formats.names import name_key
from identities.models import Answers, Assignment, SearchKey, Vessel
from identities.models.search import KEY_LENGTH
from identities.search.index import keys_of
from registry.accounts.models import User

_MOST_NAMED = 3
_MARKS = ("name", *Vessel.IDENTIFIERS)


def warnings_for(application: Application, reader: User) -> list[str]:
    """None once it is decided."""
    if application.decided_at:
        return []
    warnings = _warnings(application, reader)
    if application.parsed.beacons:
        for reading in read_beacons(proposed_answers(application), application.number):
            warnings += [f"{reading.title}. {warning}" for warning in reading.warnings]
    return warnings


def warnings_before_sending(draft: Application, answers: Answers, reader: User) -> list[str]:
    """But for those about beacons, which the page shows beside each."""
    sent = copy(draft)
    sent.answers = answers | (ANNEXES[draft.annex].implied if draft.action == Action.ASSIGN else {})
    return _warnings(sent, reader)


def _warnings(application: Application, reader: User) -> list[str]:
    warnings = list(doubts_about(application))
    if application.action not in (Action.ASSIGN, Action.MODIFY):
        return warnings
    doubles = [*_held_or_unowned(application, reader), *_applied_for(application, reader)]
    return warnings + list(dict.fromkeys(doubles))[:_MOST_NAMED]


def _held_or_unowned(application: Application, reader: User) -> Iterator[str]:
    held = _(
        "You already hold %(number)s for “%(name)s”. If that is the same vessel or "
        "station, it needs no second number."
    )
    unowned = _(
        "“%(name)s” is already registered, as %(number)s. If that is the same vessel or "
        "station, claim its record instead."
    )
    found = namesakes_of(application, proposed_answers(application))
    said = [
        (unowned, record)
        for record, likeness in found
        if likeness == Likeness.NO_OWNER
        and record.station.disclosed
        and "name" not in record.station.flags
    ]
    if application.action == Action.ASSIGN and ANNEXES[application.annex].is_for_ships:
        said += [(held, record) for record in _own_with_the_same_marks(application, reader)]
    said += [
        (held, record)
        for record, likeness in found
        if likeness != Likeness.NO_OWNER and reader in members_of(record.holder.applicant_id)
    ]
    for message, record in said:
        yield message % {"name": record.station.title, "number": grouped(record.number)}


def _own_with_the_same_marks(application: Application, reader: User) -> list[Assignment]:
    """Under whatever owner's name. A boat may also have been renamed."""
    marks = {name: application.answers[name] for name in _MARKS if application.answers.get(name)}
    same = Q(pk=None)
    for field, key in keys_of(marks):
        same |= Q(field=field, key=key)
    keys = SearchKey.objects.filter(same, station=OuterRef("station"))
    ships = Assignment.objects.whole().active().held_by(reader).filter(station__kind=Kind.SHIP)
    return list(ships.filter(Exists(keys))[:_MOST_NAMED])


def _applied_for(application: Application, reader: User) -> Iterator[str]:
    annex = ANNEXES[application.annex]
    if application.action != Action.ASSIGN or annex.is_for_craft:
        return
    given = application.parsed
    same = Q(name_key=name_key(given.name)[:KEY_LENGTH]) if given.name else Q(pk=None)
    for name in (*Vessel.IDENTIFIERS, "number"):
        if value := application.answers.get(name):
            same |= Q(**{f"answers__{name}": value})
    waiting = Application.objects.open_to(reader).filter(
        same,
        status__in=OPEN,
        action=Action.ASSIGN,
        annex__in=[letter for letter, other in ANNEXES.items() if other.kinds == annex.kinds],
    )
    message = _(
        "You have already applied for “%(name)s”, under the reference %(reference)s. If that is "
        "the same vessel or station, do not apply again."
    )
    for other in waiting.exclude(pk=application.pk)[:_MOST_NAMED]:
        yield message % {"name": other.title or annex.title, "reference": other.reference}
