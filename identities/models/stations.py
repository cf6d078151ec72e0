from typing import Any

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from identities.formats.mmsi import KIND_LABELS, Kind

Answers = dict[str, Any]
"""Values by the names in `identities.fields`. An empty answer is left out."""


class Flag(models.TextChoices):
    """Why an imported value awaits staff."""

    INVALID = "invalid", _("Kept as typed")
    MISSING = "missing", _("Missing")
    UNLINKED = "unlinked", _("No such station in the register")
    EARLY_REUSE = "early_reuse", _("Reused before its dormancy ended")
    ASSUMED = "assumed", _("Unclear, so assumed")


class Station(models.Model):
    """The thing that a number identifies. It outlives its owners and its numbers."""

    kind = models.CharField(max_length=12)
    disclosed = models.BooleanField(default=True)
    particulars = models.JSONField(default=dict)
    flags = models.JSONField(default=dict)
    """A `Flag` for each doubtful answer, by its name."""

    @property
    def name(self) -> str:
        return str(self.particulars.get("name", ""))

    @property
    def kind_label(self) -> str:
        return gettext(KIND_LABELS[Kind(self.kind)])

    @property
    def title(self) -> str:
        return self.name or self.kind_label


class Holder(models.Model):
    """One owner's tenure of a station, with everything that is personal to them."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="holders")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="tenures"
    )
    contacts = models.JSONField(default=dict)
    language = models.CharField(max_length=8, blank=True)
    """For mail to a holder who has no account."""
    started_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)
    confirmed_at = models.DateTimeField(null=True)
    asked_to_confirm_at = models.DateTimeField(null=True)
    unconfirmed = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["station"], condition=Q(ended_at=None), name="one_holder_at_a_time"
            )
        ]

    @property
    def name(self) -> str:
        return str(self.contacts.get("applicant_name", ""))


class LinkRole(models.TextChoices):
    PARENT = "parent", _("Parent ship")
    CONTACT = "contact", _("Contact vessel")
    MEMBER = "member", _("Member")


class Link(models.Model):
    """Ties a craft, handheld or group to a ship, whatever numbers they hold."""

    station = models.ForeignKey(Station, models.PROTECT, related_name="ship_links", db_index=False)
    ship = models.ForeignKey(Station, models.PROTECT, related_name="dependant_links")
    role = models.CharField(max_length=8, choices=LinkRole)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["station", "role", "ship"], name="one_link_of_a_kind")
        ]
