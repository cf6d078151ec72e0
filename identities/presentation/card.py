"""What a rescuer needs from a record, in the order in which they need it."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from identities.db.known_links import is_known_to
from identities.db.links import dependants_of, ships_of
from identities.fields import FIELDS, PHONE_FIELDS
from identities.formats._phone_lists import phones_in
from identities.formats.mmsi import Kind
from identities.formats.phones import display_phone, tel_uri
from identities.models import Answers, Assignment, LastHeard, LinkRole
from identities.presentation.display import Fact, facts
from registry.db.sql import Columns
from registry.profiles import profile

_LAST_HEARD = Columns(LastHeard, "l")
_DESCRIPTION = (
    "nickname",
    "persons",
    "general_class",
    "individual_class",
    "individual_class_2",
    "length_m",
    "gross_tonnage",
    "home_port",
    "hull_colour",
    "deck_colour",
    "rig",
    "lifeboats",
    "official_number",
    "imo_number",
    "former_name",
    "device_type",
    "aton_type",
    "latitude",
    "longitude",
)
_RADIO = (
    "call_sign",
    "former_call_sign",
    "radio_installation",
    "radio_model",
    "inmarsat",
    "inmarsat_numbers",
    "beacons",
    "beacon_summary",
)
_ADDRESS_PARTS = ("address", "city", "province", "postal_code", "country")
_CONTACT_PARTS = ("name", *_ADDRESS_PARTS, "email")


@dataclass(frozen=True)
class Telephone:
    shown: str
    uri: str
    is_cell: bool


@dataclass(frozen=True)
class Contact:
    role: str
    name: str
    telephones: list[Telephone]
    email: str
    address: str
    as_typed: tuple[str, ...] = ()
    """Telephone answers that say more than one plain number does."""


@dataclass(frozen=True)
class Related:
    role: str
    record: Assignment


@dataclass(frozen=True)
class Card:
    record: Assignment
    contacts: list[Contact]
    instructions: str
    description: list[Fact]
    radio: list[Fact]
    other: list[Fact]
    related: list[Related]
    last_heard: LastHeard | None = None

    @property
    def has_telephone(self) -> bool:
        return any(contact.telephones for contact in self.contacts)


def card_for(record: Assignment) -> Card:
    answers = record.stored_answers
    roles = _contact_roles()
    placed = {*_DESCRIPTION, *_RADIO, *PHONE_FIELDS, "disclosed", "name", "notes"}
    placed |= {f"{person}_{part}" for person in roles for part in _CONTACT_PARTS}
    return Card(
        record,
        contacts=contacts_to_ring(answers),
        instructions=record.holder.parsed.notes or "",
        description=facts(record, answers, _DESCRIPTION),
        radio=facts(record, answers, _RADIO),
        other=facts(record, answers, (name for name in FIELDS if name not in placed)),
        related=_related(record),
        last_heard=_last_heard(record),
    )


def owners_card(record: Assignment) -> Card:
    """The rescuer's card, less the linked stations that the owner may not know of."""
    card = card_for(record)
    # The ship of a cancelled craft may be someone else's by now.
    related = card.related if record.is_active else []
    known = [link for link in related if is_known_to(record.holder, link.record)]
    return replace(card, related=known, last_heard=card.last_heard if record.is_active else None)


def contacts_to_ring(answers: Answers) -> list[Contact]:
    """The owner comes last: in a distress they are likely to be the one on board."""
    contacts = (_contact(person, role, answers) for person, role in _contact_roles().items())
    return [one for one in contacts if one.name or one.telephones or one.email or one.as_typed]


def _contact_roles() -> dict[str, str]:
    return {
        "emergency": _("Emergency contact"),
        "alternate": _("Alternate contact"),
        "contact": _("Contact person"),
        "applicant": _("Owner"),
    }


def _contact(person: str, role: str, answers: Answers) -> Contact:
    def shown(part: str) -> str:
        name = f"{person}_{part}"
        return FIELDS[name].show(answers[name]) if name in answers else ""

    region = profile().telephone_region
    telephones, as_typed = [], []
    for line in ("phone", "cell"):
        text = answers.get(f"{person}_{line}", "")
        numbers = phones_in(text, region)
        is_cell = line == "cell" and len(numbers) == 1
        telephones += [Telephone(display_phone(n, region), tel_uri(n), is_cell) for n in numbers]
        if text and numbers != [text]:
            as_typed.append(text)
    address = ", ".join(filter(None, map(shown, _ADDRESS_PARTS)))
    return Contact(role, shown("name"), telephones, shown("email"), address, tuple(as_typed))


def _last_heard(record: Assignment) -> LastHeard | None:
    return next(iter(_LAST_HEARD.where("l.record_id = %s", [record.pk])), None)


def _related(record: Assignment) -> list[Related]:
    station = record.station
    if station.pk is None:  # only applied for
        return []
    if station.kind == Kind.SHIP:
        dependants = dependants_of(station, *LinkRole)
        return [Related(other.station.kind_label, other) for other in dependants if other.is_active]
    return [Related(str(role.label), ship) for role in LinkRole for ship in ships_of(station, role)]
