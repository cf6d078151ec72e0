"""Is this station already registered, or already applied for?"""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from applications.checks.findings import Finding
from applications.models import OPEN, Action, Application
from identities.formats.names import person_key
from identities.models import Answers, Assignment, SearchField, SearchKey
from identities.search.index import keys_of

_MOST_SHOWN = 5


def registered_doubles(application: Application, proposed: Answers) -> Iterator[Finding]:
    """`proposed` is the record as it would be. Only what the application sets is looked for."""
    keys = keys_of({name: value for name, value in application.answers.items() if value})
    owners = [key for field, key in keys_of(proposed) if field == SearchField.OWNER]
    others = Assignment.objects.whole().active()
    if application.record_id:
        others = others.exclude(pk=application.record_id)
    messages = {
        SearchField.NAME: _("A station with the same name and owner is already registered."),
        SearchField.CALL_SIGN: _("A station with the same call sign is already registered."),
        SearchField.VESSEL_NUMBER: _("A vessel with the same official number is registered."),
        SearchField.IMO_NUMBER: _("A vessel with the same IMO number is registered."),
        SearchField.BEACON: _("One of the beacons is listed on another record."),
    }
    for field, message in messages.items():
        if values := [key for key_field, key in keys if key_field == field]:
            found = others.filter(station__in=_stations(field, values))
            if field == SearchField.NAME:
                found = found.filter(station__in=_stations(SearchField.OWNER, owners))
                # Every ship of a fleet has a "Port lifeboat".
                found = found.exclude(station__kind="craft")
            yield from (Finding(message, record) for record in found[:_MOST_SHOWN])
    if application.action == Action.ASSIGN and application.number:
        for record in others.filter(number=application.number)[:_MOST_SHOWN]:
            yield Finding(
                _("This number is already registered. Makers do repeat them."), record=record
            )


def open_doubles(application: Application) -> Iterator[Finding]:
    others = Application.objects.filter(status__in=OPEN).exclude(pk=application.pk)
    if application.number:
        message = _("Another open application concerns the same number.")
        found = list(others.filter(number=application.number)[:_MOST_SHOWN])
    else:
        message = _("This looks like a duplicate of another open application.")
        namesakes = others.filter(name_key=application.name_key, action=Action.ASSIGN)
        if not application.name_key or application.annex == "C":
            # Without a name of its own, only the same person's application can be the same.
            namesakes = namesakes.filter(applicant=application.applicant_id)
        found = [other for other in namesakes[:200] if _is_same_station(application, other)]
    yield from (Finding(message, application=other) for other in found[:_MOST_SHOWN])


def _stations(field: SearchField, keys: list[str]) -> QuerySet[SearchKey, int]:
    return SearchKey.objects.filter(field=field, key__in=keys).values_list("station", flat=True)


def _is_same_station(one: Application, other: Application) -> bool:
    def same(name: str) -> bool:
        return bool(one.answers.get(name) == other.answers.get(name))

    if one.annex != other.annex and not {one.annex, other.annex} <= {"A", "B"}:
        return False
    if not (same("parent_mmsi") and same("parent_application")):
        return False
    owners = {person_key(each.answers["applicant_name"]) for each in (one, other)}
    marks = ("applicant_phone", "call_sign", "official_number")
    return len(owners) == 1 or any(name in one.answers and same(name) for name in marks)
