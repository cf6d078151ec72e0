"""Why the allocator would or would not give out a number."""

from dataclasses import dataclass
from datetime import date

from django.db.models import TextChoices
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import get_language, gettext_lazy, pgettext_lazy
from django.utils.translation import gettext as _

from identities.fields.wording import explain
from identities.formats.mids import country_name
from identities.formats.mmsi import Identity, decode_identity
from identities.formats.series import Series
from identities.models import AisFinding, Assignment, LapsedNumber
from identities.numbering import allocator, dormancy
from identities.numbering.blocks import block_holding, series_label
from identities.numbering.withholding import withholdings_of
from registry.language import labelled
from registry.profiles import profile


class State(TextChoices):
    ACTIVE = "active", gettext_lazy("Active")
    DORMANT = "dormant", pgettext_lazy("a number", "Dormant")
    WITHHELD = "withheld", pgettext_lazy("a number", "Withheld")
    HEARD = "heard", pgettext_lazy("a number", "Heard on AIS")
    RESERVED = "reserved", gettext_lazy("Reserved")
    FREE = "free", pgettext_lazy("a number", "Free")
    FOREIGN = "foreign", gettext_lazy("Another country’s")
    INVALID = "invalid", gettext_lazy("Not a valid number")


@dataclass(frozen=True)
class Standing:
    number: str
    state: State
    reason: str
    free_on: date | None = None
    """For a dormant number, the earliest day that the years allow."""


def standing_of(typed: str) -> Standing:
    identity = decode_identity(typed)
    number = identity.number or typed
    # First, since an import keeps a number of one of our MIDs even if we would not issue it.
    if identity.number and Assignment.objects.active().filter(number=number).exists():
        return Standing(number, State.ACTIVE, _("A station holds it."))
    if identity.problem:
        return Standing(number, State.INVALID, explain(identity.problem))
    block = block_holding(number)
    if block is None:
        return _never_allocated(number, identity)
    if withholdings := withholdings_of(number):
        reasons = (labelled(w.issuer, w.reason) if w.issuer else w.reason for w in withholdings)
        return Standing(number, State.WITHHELD, " · ".join(reasons))
    if AisFinding.objects.keeping_numbers().filter(number=number).exists():
        reason = _("A station is using it with no record. It is not issued while that stands.")
        return Standing(number, State.HEARD, reason)
    if lapsed := LapsedNumber.objects.filter(number=number).first():
        return _lapsed(lapsed, block.series)
    if Assignment.objects.filter(number=number).exists():
        reason = _("%(number)s was used before its MID was in the profile, and is not reused.")
        return Standing(number, State.RESERVED, reason % {"number": number})
    reason = _("It has never been used. It belongs to the series “%(series)s”.")
    return Standing(number, State.FREE, reason % {"series": series_label(block.series)})


def _never_allocated(number: str, identity: Identity) -> Standing:
    if identity.mid and identity.mid not in profile().mids and identity.country:
        values = {"mid": identity.mid, "country": country_name(identity.country, get_language())}
        reason = _("This registry gives no numbers of the MID %(mid)s (%(country)s).") % values
        return Standing(number, State.FOREIGN, reason)
    if identity.reserved:
        reason = f"{_(identity.reserved)}."
    elif identity.mid:
        reason = _("It is outside the series that this registry gives numbers from.")
    else:
        reason = _("A device gets such a number from its maker. No active record has this one.")
    return Standing(number, State.RESERVED, reason)


def _lapsed(lapsed: LapsedNumber, series: Series) -> Standing:
    number, free_on = lapsed.number, dormancy.years_end_on(lapsed.cancelled_on)
    said = [_("Cancelled on %(day)s.") % {"day": date_format(lapsed.cancelled_on)}]
    if allocator.reusable(series).filter(number=number).exists():
        return Standing(number, State.FREE, " ".join([*said, _("Its dormancy has ended.")]))
    if free_on > timezone.localdate():
        said.append(_("Its years of dormancy end on %(day)s.") % {"day": date_format(free_on)})
    if not LapsedNumber.objects.filter(dormancy.editions_passed(series), number=number).exists():
        said.append(_("It must be left out of two editions of ITU’s list, and has not been yet."))
    if lapsed.withdrawn_on is None and series != Series.HANDHELD:
        said.append(_("Its suppression has not been sent to ITU yet."))
    return Standing(number, State.DORMANT, " ".join(said), free_on)
