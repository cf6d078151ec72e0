from typing import Any, ClassVar
from uuid import uuid4

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from registry.db._compiled import compiled
from registry.db.constraints import limited_to
from registry.db.sql import Columns


class Role(models.TextChoices):
    OWNER = "owner", _("Owner")
    OFFICER = "officer", _("Officer")
    SUPERVISOR = "supervisor", _("Supervisor")
    RESCUER = "rescuer", _("Rescuer")


STAFF = (Role.OFFICER, Role.SUPERVISOR)
APPLICANTS = (Role.OWNER, *STAFF, Role.RESCUER)
"""The roles that may hold stations of their own, which is all of them."""
READERS = (Role.RESCUER, *STAFF)
"""The roles that may read every record whole."""


class Office(models.Model):
    code = models.CharField(_("code"), max_length=10, unique=True)
    name = models.CharField(_("name"), max_length=100)
    provinces = models.JSONField(default=list, blank=True)
    address = models.TextField(blank=True, default="", db_default="")
    phone = models.CharField(max_length=40, blank=True, default="", db_default="")
    email = models.EmailField(blank=True, default="", db_default="")
    hours = models.CharField(max_length=200, blank=True, default="", db_default="")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    @property
    def can_be_reached(self) -> bool:
        return bool(self.address or self.phone or self.email)

    @classmethod
    def serving(cls, province: str) -> "Office | None":
        """The office for a province; the first office takes those that none claims."""
        offices = _OFFICES.where("1 = 1 ORDER BY o.id", [])
        serving = [office for office in offices if province in office.provinces]
        return next(iter(serving or offices), None)


_OFFICES = Columns(Office, "o")


@compiled
def _user_with_id(pk: int) -> "models.QuerySet[User]":
    return User.objects.filter(pk=pk)


class UserManager(BaseUserManager["User"]):
    def get(self, *args: Any, **kwargs: Any) -> "User":
        """Django asks for a user by id on every signed-in page, so that query is compiled."""
        is_by_id = not args and kwargs.keys() == {"pk"} and isinstance(kwargs["pk"], int)
        is_plain = is_by_id and self is User.objects and kwargs["pk"] < 2**63
        found = _user_with_id(kwargs["pk"]) if is_plain else []
        return found[0] if found else super().get(*args, **kwargs)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        """Whoever calls this vouches for the address. Signing up verifies it by mail instead."""
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        user.emailaddress_set.create(  # type: ignore[attr-defined]
            email=user.email, primary=True, verified=True
        )
        return user


class User(AbstractBaseUser):
    email = models.EmailField(_("e-mail address"), unique=True)
    role = models.CharField(_("role"), max_length=12, choices=Role, default=Role.OWNER)
    office = models.ForeignKey(
        Office, models.PROTECT, verbose_name=_("office"), null=True, blank=True
    )
    language = models.CharField(_("language"), max_length=8, default="en")
    is_active = models.BooleanField(_("active"), default=True)
    created_at = models.DateTimeField(default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    class Meta:
        constraints = [limited_to("role", Role, "user_role_known")]

    @property
    def shown_as(self) -> str:
        """For other members. `_closing.retire` gives a closed account's address its ending."""
        return (
            str(_("a closed account"))
            if self.email.endswith(f".closed-{self.pk}.invalid")
            else self.email
        )

    @property
    def is_officer(self) -> bool:
        """Supervisors are officers too."""
        return self.role in STAFF

    @property
    def is_supervisor(self) -> bool:
        return self.role == Role.SUPERVISOR

    @property
    def is_rescuer(self) -> bool:
        return self.role == Role.RESCUER

    @property
    def reads_everything(self) -> bool:
        return self.role in READERS


class Token(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name or f"Token {self.pk}"

    @property
    def is_live(self) -> bool:
        expired = self.expires_at is not None and self.expires_at <= timezone.now()
        return not expired and self.revoked_at is None


class FormerAddress(models.Model):
    """An e-mail address that an account had lately, from which the change can be undone."""

    user = models.ForeignKey(User, models.CASCADE, related_name="former_addresses")
    email = models.EmailField(db_index=True)
    key = models.UUIDField(unique=True, default=uuid4)
    """Signed in the link, so that a copy of the database gives no one the link."""
    changed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Former address {self.pk}"


class ActCode(models.TextChoices):
    ACCOUNT_ADDED = "account_added", _("Added an account")
    ACCOUNT_CHANGED = "account_changed", _("Changed an account")
    LINK_SENT = "link_sent", _("Sent a link for setting a password")
    FACTOR_RESET = "factor_reset", _("Reset a two-step sign-in")
    TOKEN_ISSUED = "token_issued", _("Issued an API token")
    OFFICE_SAVED = "office_saved", _("Saved an office")
    EDITION_ADDED = "edition_added", _("Recorded an edition")
    EDITION_REMOVED = "edition_removed", _("Removed an edition")
    WITHHELD = "withheld", pgettext_lazy("an act", "Withheld numbers")
    RELEASED = "released", _("Released withheld numbers")
    IMPORTED = "imported", _("Imported a file")
    SWITCHED = "switched", _("Changed a switch")
    TEXT_SAVED = "text_saved", _("Saved a text")
    TEXT_REMOVED = "text_removed", _("Removed a saved text")
    BATCH_RELEASED = "batch_released", _("Released a batch for e-mail to ITU")
    BATCH_SENT = "batch_sent", _("Recorded a batch as sent")
    BATCH_DISCARDED = "batch_discarded", _("Discarded a batch")
    RECONCILED = "reconciled", _("Queued corrections for ITU")
    CASE_RETURNED = "case_returned", _("Returned an application")
    CASE_REJECTED = "case_rejected", _("Rejected an application")
    CASE_CORRECTED = "case_corrected", _("Corrected an application")
    CASE_HANDED = "case_handed", _("Handed over an application")
    CASE_AUDITED = "case_audited", _("Checked an automatic approval")
    TOLD_APART = "told_apart", _("Found that two records are not duplicates")
    AIS_SAVED = "ais_saved", _("Saved an AIS log")
    AIS_DISMISSED = "ais_dismissed", _("Dismissed an AIS finding")


class Act(models.Model):
    """What staff or an operator did that is in no record's history. Triggers keep it unaltered."""

    at = models.DateTimeField(default=timezone.now, db_index=True)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    login = models.CharField(max_length=100, blank=True)
    """With no actor, the operator's name on the host."""
    code = models.CharField(max_length=20, choices=ActCode)
    subject = models.CharField(max_length=254)
    changes = models.JSONField(default=dict)
    """[before, after] for each thing that changed."""

    class Meta:
        indexes = [models.Index(fields=["actor", "at"], name="act_actor")]

    def __str__(self) -> str:
        return f"{self.code} {self.subject}"
