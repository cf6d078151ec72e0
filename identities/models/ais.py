"""What AIS logs have shown. No position is kept."""

from datetime import UTC

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from identities.models.assignments import Assignment
from registry.db.constraints import limited_to


class AisLogState(models.TextChoices):
    CHECKING = "checking", _("Being checked")
    SAVED = "saved", pgettext_lazy("a log", "Saved")
    REPEATED = "repeated", pgettext_lazy("a log", "Saved before")
    REFUSED = "refused", pgettext_lazy("a log", "Refused")


class AisLog(models.Model):
    name = models.CharField(max_length=255)
    size = models.BigIntegerField()
    digest = models.CharField(max_length=64, blank=True)
    """SHA-256 of the unpacked content, once it is saved."""
    uploaded_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    """Empty for the command."""
    uploaded_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=10, choices=AisLogState, default=AisLogState.CHECKING)
    language = models.CharField(max_length=8, blank=True)
    runs = models.PositiveSmallIntegerField(default=0)
    """How often a job has begun on it."""
    summary = models.JSONField(default=dict)
    problem = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["digest"], condition=~models.Q(digest=""), name="ais_log_saved_once"
            ),
            limited_to("state", AisLogState, "ais_log_state_known"),
        ]

    def __str__(self) -> str:
        return self.name


class AisLogPart(models.Model):
    """A piece of an uploaded log, which waits here only until a worker has read it."""

    log = models.ForeignKey(AisLog, models.CASCADE, related_name="parts")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"Part {self.pk} of AIS log {self.log_id}"


class LastHeard(models.Model):
    record = models.OneToOneField(
        Assignment, models.PROTECT, primary_key=True, related_name="last_heard"
    )
    at = models.DateTimeField()
    is_dated = models.BooleanField()
    """False if the log had no times. `at` is then when it was checked."""
    sent = models.JSONField(default=dict)
    """The latest `name`, `call_sign` and `imo_number`, each as [value, Unix time]."""

    def __str__(self) -> str:
        return f"Record {self.record_id} at {self.at}"

    @property
    def name(self) -> str:
        return str(self.sent.get("name", [""])[0])

    @property
    def in_words(self) -> str:
        if self.is_dated:
            when = f"{self.at.astimezone(UTC):%Y-%m-%d %H:%M} UTC."
        else:
            day = date_format(timezone.localdate(self.at))
            when = gettext("In a log with no times, checked on %(day)s.") % {"day": day}
        sent = gettext("The name that it last sent is “%(name)s”.") % {"name": self.name}
        return f"{when} {sent}" if self.name else when


class AisFindingKind(models.TextChoices):
    SHARED_NUMBER = "shared_number", _("Used by two stations")
    UNASSIGNED = "unassigned", _("Heard, and not assigned")
    CANCELLED = "cancelled", _("Heard, and cancelled")
    WITHHELD = "withheld", _("Heard, and withheld")
    NAME_DIFFERS = "name_differs", _("Another name")
    CALL_SIGN_DIFFERS = "call_sign_differs", _("Another call sign")
    IMO_DIFFERS = "imo_differs", _("Another IMO number")
    IMPOSSIBLE = "impossible", _("Impossible number")


class AisFindingState(models.TextChoices):
    OPEN = "open", pgettext_lazy("a finding", "To do")
    TOLD = "told", pgettext_lazy("a finding", "Owner told")
    WITHHELD = "withheld", pgettext_lazy("a finding", "Number withheld")
    DISMISSED = "dismissed", pgettext_lazy("a finding", "Dismissed")
    CLOSED = "closed", pgettext_lazy("a finding", "Put right")


IN_USE = (AisFindingKind.UNASSIGNED, AisFindingKind.CANCELLED, AisFindingKind.WITHHELD)
"""The findings that a number with no active record is on the air."""
UNRESOLVED = (AisFindingState.OPEN, AisFindingState.TOLD)
DIFFERING = {
    AisFindingKind.NAME_DIFFERS.value: "name",
    AisFindingKind.CALL_SIGN_DIFFERS.value: "call_sign",
    AisFindingKind.IMO_DIFFERS.value: "imo_number",
}
"""The answer that each such finding is about."""


class AisFindings(models.QuerySet["AisFinding"]):
    def keeping_numbers(self) -> "AisFindings":
        """Those whose numbers the allocator passes over."""
        return self.filter(kind__in=IN_USE, state__in=UNRESOLVED)

    def standing(self) -> "AisFindings":
        """Those that nothing has put right, whatever an officer did about them."""
        return self.exclude(state=AisFindingState.CLOSED)


class AisFinding(models.Model):
    """A way in which what was heard on a number is not what the register has."""

    number = models.CharField(max_length=10)
    """An impossible one may have ten digits."""
    kind = models.CharField(max_length=20, choices=AisFindingKind)
    state = models.CharField(max_length=10, choices=AisFindingState, default=AisFindingState.OPEN)
    record = models.ForeignKey(Assignment, models.PROTECT, null=True, related_name="+")
    """The one that had the number when it was heard, or had last had it."""
    registered = models.TextField(blank=True)
    """That record's value at the time: the one that differs, or else its name."""
    sent = models.JSONField(default=dict)
    """Lists of values under `name`, `call_sign` and `imo_number`, the latest first."""
    messages = models.BigIntegerField()
    first_heard_at = models.DateTimeField()
    last_heard_at = models.DateTimeField()
    is_dated = models.BooleanField()
    """False if the latest log had no times. They are then when it was checked."""
    points_to = models.ForeignKey(Assignment, models.PROTECT, null=True, related_name="+")
    """The record of the station that seems to be sending this number by mistake."""
    evidence = models.JSONField(default=list)
    """Which of that record's answers were sent, and `number` if its number is a slip away."""
    handled_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    handled_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)

    objects = AisFindings.as_manager()

    class Meta:
        indexes = [models.Index(fields=["state", "kind"], name="ais_finding_state")]
        constraints = [
            models.UniqueConstraint(fields=["number", "kind"], name="one_ais_finding_of_a_kind"),
            limited_to("kind", AisFindingKind, "ais_finding_kind_known"),
            limited_to("state", AisFindingState, "ais_finding_state_known"),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.kind}"

    @property
    def is_unresolved(self) -> bool:
        return self.state in UNRESOLVED

    @property
    def values_heard(self) -> list[str]:
        """Those that differ or, for any other finding, the names."""
        return list(self.sent.get(DIFFERING.get(self.kind, "name"), ()))
