from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from identities.models.stations import Holder, Station


class EventCode(models.TextChoices):
    ASSIGNED = "assigned", _("The number was assigned")
    REGISTERED = "registered", _("The device was registered")
    IMPORTED = "imported", _("The record was brought in from an earlier register")
    AMENDED = "amended", _("The record was changed")
    CONTACTS_CHANGED = "contacts_changed", _("The contact details were changed")
    LINKS_CHANGED = "links_changed", _("A linked ship, craft or group changed")
    UNDISCLOSED = "undisclosed", _("The number was made undisclosed")
    DISCLOSED = "disclosed", _("The number was disclosed")
    NUMBER_KEPT = "number_kept", _("The number was kept although Inmarsat was fitted")
    RENUMBERED = "renumbered", _("A new number replaced the old one")
    SALE_REPORTED = "sale_reported", _("A sale was reported")
    DEATH_REPORTED = "death_reported", _("An heir or executor asked to take over the record")
    SALE_AGREED = "sale_agreed", _("The holder agreed to a change of owner")
    SALE_CONTESTED = "sale_contested", _("The holder objected to a change of owner")
    SALE_DROPPED = "sale_dropped", _("A reported change of owner did not go ahead")
    ACCESS_RESTORED = "access_restored", _("A new account replaced one whose mailbox was lost")
    TRANSFERRED = "transferred", _("The record passed to a new owner")
    CLAIMED = "claimed", _("The record was joined to its owner’s account")
    CANCELLED = "cancelled", _("The number was cancelled")
    REINSTATED = "reinstated", _("The number was reinstated")
    CONFIRMATION_ASKED = "confirmation_asked", _("The owner was asked to confirm the record")
    CONFIRMED = "confirmed", _("The owner confirmed the record")
    CONFIRMED_BY_PHONE = "confirmed_by_phone", _("The owner confirmed the record by telephone")
    UNCONFIRMED = "unconfirmed", _("The record was marked unconfirmed")
    RESCUER_NOTED = "rescuer_noted", _("A rescuer left a note on the record")
    NOTE_CLOSED = "note_closed", _("The office dealt with a rescuer’s note")
    OFFICER_NOTED = "officer_noted", _("An officer left a note, for staff only")
    PAPERS_SENT = "papers_sent", _("The certificate was sent again")
    AIS_TOLD = "ais_told", _("The owner was told of a fault in what is sent on AIS")
    OWNER_INVITED = "owner_invited", _("The office invited the owner to an account")
    INVITATION_ENDED = "invitation_ended", _("The office withdrew its invitation")
    OWNER_JOINED = "owner_joined", _("The owner accepted the office’s invitation")
    AUTOMATIC = "automatic", _("The number was approved automatically. No officer saw it")
    UNREACHABLE = (
        "unreachable",
        _("The owner could not be asked to confirm the record, for want of an e-mail address"),
    )


HIDDEN_FROM_OWNERS = (EventCode.RESCUER_NOTED, EventCode.NOTE_CLOSED, EventCode.OFFICER_NOTED)
_NOT_IMPORTED = ~models.Q(code="imported")


class Event(models.Model):
    """One row of history, which triggers keep from being altered.

    Rows are written under the register's lock, so their ids are in order of commit.
    """

    station = models.ForeignKey(Station, models.PROTECT, related_name="events")
    holder = models.ForeignKey(Holder, models.PROTECT, related_name="+", db_index=False)
    """The tenure in which it happened. An owner reads their own tenure's rows only."""
    number = models.CharField(max_length=9)
    code = models.CharField(max_length=20, choices=EventCode)
    at = models.DateTimeField(default=timezone.now)
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    reference = models.CharField(max_length=20, blank=True)
    """The application behind it, if any."""
    changes = models.JSONField(default=dict)
    """[before, after] for each answer that changed."""
    note = models.TextField(blank=True)
    """For staff only, since it may speak of other people."""

    class Meta:
        # For the log of who did what, in which an import is one line.
        indexes = [
            models.Index(fields=["at"], condition=_NOT_IMPORTED, name="event_time"),
            models.Index(fields=["actor", "at"], condition=_NOT_IMPORTED, name="event_actor"),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.code}"


class RegisterLock(models.Model):
    """The one row that every change to the register locks first."""

    def __str__(self) -> str:
        return "The register’s lock"
