"""A card as plain text, to paste into an incident log."""

from collections.abc import Iterator, Sequence
from datetime import UTC

from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from identities.ais._wording import support, what_was_sent
from identities.models import Assignment
from identities.presentation.card import Card, Contact
from lookup.presentation._alerts import ShownAlert
from lookup.presentation.card_context import Background
from registry.language import labelled


def card_as_text(card: Card, background: Background | None, alerts: Sequence[ShownAlert]) -> str:
    """With no `background`, it is the card of an application."""
    record = card.record
    facts = (*card.description, *card.radio, *card.other)
    unchecked = f" ({_('Unchecked')})"
    blocks = [
        *map(_of_alert, alerts),
        [
            heading_of(record),
            *(_warnings(record, background) if background else [_("Not yet approved")]),
        ],
        [_("Whom to call, in order"), *_to_ring(card)],
        [labelled(fact.label, fact.value + unchecked * fact.flagged) for fact in facts],
        [labelled(_("Last heard on AIS"), card.last_heard.in_words)] if card.last_heard else [],
        [labelled(link.role, heading_of(link.record)) for link in card.related],
        [
            labelled(
                _("Read from the registry"), f"{timezone.now().astimezone(UTC):%Y-%m-%d %H:%M} UTC"
            )
        ],
    ]
    return "\n\n".join(filter(None, map("\n".join, blocks)))


def heading_of(record: Assignment) -> str:
    station = record.station
    return " ".join(filter(None, (record.number, station.title, station.parsed.call_sign)))


def contact_as_text(contact: Contact) -> str:
    telephones = [each.shown + f" ({_('cell')})" * each.is_cell for each in contact.telephones]
    parts = (contact.name, *telephones, *contact.as_typed, contact.email, contact.address)
    return labelled(contact.role, "; ".join(filter(None, parts)))


def _of_alert(alert: ShownAlert) -> list[str]:
    title = labelled(alert.title, alert.nature) if alert.nature else alert.title
    return [
        title,
        *map(str, alert.parties),
        *(labelled(*fact) for fact in alert.facts),
        *alert.doubts,
    ]


def _warnings(record: Assignment, background: Background) -> Iterator[str]:
    if record.cancelled_on:
        yield _("Cancelled on %(day)s.") % {"day": date_format(record.cancelled_on)}
    if background.successor:
        yield _("This station now holds %(number)s.") % {"number": background.successor.number}
    for holding in background.also_active:
        yield labelled(_("Another station with this number"), heading_of(holding.record))
    for sale in background.sales:
        yield sale.warning
        yield from map(contact_as_text, sale.contacts)
    for finding in background.heard:
        yield labelled(_("Heard on AIS"), f"{what_was_sent(finding)} {support(finding)}")
        if finding.points_to:
            yield labelled(_("Guess"), heading_of(finding.points_to))
    for note in background.notes:
        day = date_format(timezone.localdate(note.made_at))
        yield f"{_('A rescuer noted on %(day)s:') % {'day': day}} {note.text}"
    if record.holder.unconfirmed:
        yield _("Unconfirmed")


def _to_ring(card: Card) -> Iterator[str]:
    for place, contact in enumerate(card.contacts, 1):
        yield f"{place}. {contact_as_text(contact)}"
    if not card.has_telephone:
        yield _("This record names no one to call.")
    if card.instructions:
        yield f"{_('The owner adds:')} {card.instructions}"
