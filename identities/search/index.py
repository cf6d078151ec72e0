"""Keeps each station's search keys in step with its answers."""

from collections.abc import Iterator

from identities.fields import PHONE_FIELDS
from identities.formats._phone_lists import phones_in
from identities.formats.calling import expand_inmarsat
from identities.formats.codes import GENERAL_CLASSES, INDIVIDUAL_CLASSES
from identities.formats.names import name_key, person_key
from identities.formats.phones import without_extension
from identities.formats.text import fold
from identities.models import Answers, Assignment, ParsedAnswers, SearchField, SearchKey
from identities.models.search import KEY_LENGTH
from identities.search import _dictionary
from identities.search._descriptions import description_keys
from registry.db.bulk import _insert_few_rows
from registry.db.sql import Columns
from registry.profiles import profile

_KEYS = Columns(SearchKey, "k")
_NAMES = (("name", SearchField.NAME), ("former_name", SearchField.FORMER_NAME))
_CONTACTS = ("emergency", "alternate", "contact")
_WITH_EMAIL = ("applicant", "emergency", "contact")
_ONE_KEY = (
    ("applicant_name", SearchField.OWNER, person_key),
    *((f"{person}_name", SearchField.CONTACT, person_key) for person in _CONTACTS),
    ("applicant_contact", SearchField.CONTACT, person_key),
    *((f"{person}_email", SearchField.EMAIL, fold) for person in _WITH_EMAIL),
    ("call_sign", SearchField.CALL_SIGN, fold),
    ("former_call_sign", SearchField.FORMER_CALL_SIGN, fold),
    ("official_number", SearchField.VESSEL_NUMBER, fold),
    ("imo_number", SearchField.IMO_NUMBER, fold),
)
_CLASSES = (
    ("general_class", SearchField.GENERAL_CLASS, GENERAL_CLASSES),
    ("individual_class", SearchField.INDIVIDUAL_CLASS, INDIVIDUAL_CLASSES),
    ("individual_class_2", SearchField.INDIVIDUAL_CLASS, INDIVIDUAL_CLASSES),
)
# A record shows only its last former name, but a rescuer may be given an older one.
KEPT_FOR_GOOD = (SearchField.FORMER_NAME, SearchField.FORMER_CALL_SIGN)


def keys_of(answers: Answers) -> set[tuple[int, str]]:
    return {(int(field), key[:KEY_LENGTH]) for field, key in _keys(answers) if key}


def name_keys(name: str) -> list[str]:
    """The usual form, and the letters as spelt: a typo in “St” or “II” hides the usual form."""
    return list(dict.fromkeys(filter(None, (name_key(name), fold(name)))))


def reindex(record: Assignment, *, is_new: bool = False) -> None:
    wanted = keys_of(record.stored_answers)
    rows = [] if is_new else _KEYS.where("k.station_id = %s", [record.station_id])
    held = {(row.field, row.key): row.pk for row in rows}
    outdated = [pk for at, pk in held.items() if at not in wanted and at[0] not in KEPT_FOR_GOOD]
    if outdated:
        SearchKey.objects.filter(pk__in=outdated).delete()
    if new := [(record.station_id, *key) for key in sorted(wanted - held.keys())]:
        _insert_few_rows(SearchKey, ("station", "field", "key"), new)
    if any(field in (SearchField.NAME, SearchField.FORMER_NAME) for _station, field, _key in new):
        _dictionary.add(_names_in(record.stored_answers))


def _names_in(answers: Answers) -> list[str]:
    return [answers[name] for name, _field in _NAMES if name in answers]


def _phone_keys(text: str) -> set[str]:
    """A value that an import kept as typed may hold several numbers."""
    whole = fold(without_extension(text))
    if text == f"+{whole}":  # one number, as nearly all are
        return {whole}
    numbers = phones_in(text, profile().telephone_region)
    return {whole, *(fold(without_extension(number)) for number in numbers)}


def _keys(answers: Answers) -> Iterator[tuple[int, str]]:
    for name, field in _NAMES:
        if name in answers:
            yield from ((field, key) for key in name_keys(answers[name]))
    for name, field, normalise in _ONE_KEY:
        if name in answers:
            yield field, normalise(answers[name])
    for name, field, table in _CLASSES:
        if answers.get(name) in table.labels:
            yield field, answers[name]
    for name in PHONE_FIELDS:
        if name in answers:
            yield from ((SearchField.PHONE, key) for key in _phone_keys(answers[name]))
    yield from ((SearchField.DESCRIPTION, key) for key in description_keys(answers))
    parsed = ParsedAnswers(answers)
    for beacon in parsed.beacons or ():
        yield SearchField.BEACON, beacon.get("hex_id", "")[:15]
    for covered in map(expand_inmarsat, parsed.inmarsat_numbers or ()):
        yield from ((SearchField.INMARSAT, number) for number in covered)
