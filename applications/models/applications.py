import json
import secrets
from hashlib import sha256
from typing import Any, Self

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from identities.models import Applicant, Assignment, Holder, Member
from identities.models.answers import Answer, ParsedAnswers
from identities.models.columns import BytewiseCharField, is_nine_digits
from identities.models.search import KEY_LENGTH
from registry.accounts.models import Office
from registry.db._compiled import compiled
from registry.db.constraints import limited_to

# No vowels, and nothing that is misread or misheard as another character.
_REFERENCE_ALPHABET = "23456789BCDFGHJKMNPQRTVWXY"


def new_reference() -> str:
    characters = "".join(secrets.choice(_REFERENCE_ALPHABET) for _position in range(10))
    return f"{characters[:5]}-{characters[5:]}"


class Action(models.TextChoices):
    ASSIGN = "assign", _("New number")
    MODIFY = "modify", _("Change")
    CANCEL = "cancel", _("Cancellation")
    TRANSFER = "transfer", _("Change of owner")
    CLAIM = "claim", _("Claim to a record")


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    SUBMITTED = "submitted", _("Submitted")
    IN_REVIEW = "in_review", _("In review")
    RETURNED = "returned", _("Returned with a question")
    APPROVED = "approved", _("Approved")
    REJECTED = "rejected", _("Rejected")
    WITHDRAWN = "withdrawn", _("Withdrawn")


WAITING = (Status.SUBMITTED, Status.IN_REVIEW)
"""Waiting for an officer."""
OPEN = (*WAITING, Status.RETURNED)
UNAUDITED = Q(is_automatic=True, audited_at=None)


class Channel(models.TextChoices):
    WEB = "web", _("This site")
    API = "api", _("API")
    MAIL = "mail", _("Mail")
    EMAIL = "email", _("E-mail")
    FAX = "fax", _("Fax")
    IN_PERSON = "in_person", _("In person")
    PHONE = "phone", _("Telephone")
    OFFICE = "office", _("The office’s own correction")


class Basis(models.TextChoices):
    """Why a record is claimed, where that is neither a sale nor a number from before the site."""

    ESTATE = "estate", _("The owner has died")
    LOST_MAILBOX = "lost_mailbox", _("Lost access to an account")


class ParsedApplication(ParsedAnswers):
    """Adds the answers that belong to an application and are not kept with its record."""

    __slots__ = ()

    eligible = Answer(bool)
    receipt_reference = Answer(str)
    undisclosed_reason = Answer(str)
    craft = Answer[list[str]](list)
    craft_radio_model = Answer(str)
    other_craft = Answer[list[str]](list)
    parent_application = Answer(str)
    number = Answer(str)
    reason = Answer(str)
    unnamed = Answer(bool)
    for_customer = Answer(bool)
    former_email = Answer(str)


class Applications(models.QuerySet["Application"]):
    def open_to(self, user: Any) -> Self:
        """Those filed from an account for the user's applicants. A draft is its writer's alone."""
        is_shared = Q(applicant__isnull=False) & ~Q(status=Status.DRAFT)
        return self.filter(is_shared | Q(applicant=user), pk__in=_reached_by.subquery(user.pk))


@compiled
def _reached_by(user_id: int) -> "models.QuerySet[Application, Any]":
    own = Member.objects.filter(user=user_id).values("applicant")
    is_change = Q(action__in=(Action.MODIFY, Action.CANCEL))
    # Joined by OR, these would be tested on every application.
    first, *others = (
        Application.objects.filter(reach).values_list("pk")
        for reach in (
            # By its tenure, which a new owner's name may take to another applicant.
            is_change & Q(holder__applicant__in=own),
            ~is_change & Q(filed_for__in=own),
            ~is_change & Q(applicant=user_id, filed_for=None),
        )
    )
    return first.union(*others, all=True)


class Application(models.Model):
    reference = models.CharField(max_length=20, unique=True, default=new_reference)
    annex = models.CharField(max_length=1, blank=True)
    """Empty for a change of owner or a claim, which have no annex of their own."""
    action = models.CharField(max_length=10, choices=Action)
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    channel = models.CharField(max_length=10, choices=Channel, default=Channel.WEB)
    language = models.CharField(max_length=8)

    applicant = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="applications"
    )
    """The account that filed it. Empty if it came on paper."""
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    """The officer who entered it for someone else."""
    office = models.ForeignKey(Office, models.PROTECT, null=True, db_index=False)
    officer = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )

    number = models.CharField(max_length=9, blank=True)
    record = models.ForeignKey(Assignment, models.PROTECT, null=True, related_name="applications")
    holder = models.ForeignKey(Holder, models.PROTECT, null=True, related_name="+")
    """Who held the record when this was begun."""
    parent = models.ForeignKey("self", models.PROTECT, null=True, related_name="craft")
    """The ship's application, for a craft filed before the ship has a number."""

    draft = models.JSONField(default=dict)
    """As typed so far, errors and all."""
    answers = models.JSONField(default=dict)
    """As submitted. For a change, only what changes, with null for what is cleared."""
    baseline = models.JSONField(default=dict)
    """For a change, the record's answers as the applicant saw them."""

    title = models.CharField(max_length=150, blank=True)
    name_key = BytewiseCharField(max_length=KEY_LENGTH, blank=True)
    is_clean = models.BooleanField(default=False)
    """Whether the checks found nothing when last run. Approval runs them again."""
    idempotency_key = models.CharField(max_length=64, blank=True)
    request_digest = models.CharField(max_length=64, blank=True)

    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)
    submitted_at = models.DateTimeField(null=True)
    decided_at = models.DateTimeField(null=True)

    filed_for = models.ForeignKey(Applicant, models.PROTECT, null=True, related_name="applications")
    """Whose application it is. A draft that is about no record has no one yet."""
    basis = models.CharField(max_length=12, choices=Basis, blank=True, default="", db_default="")
    is_automatic = models.BooleanField(default=False, db_default=False)
    """It was approved as it was submitted, and no officer saw it."""
    audited_at = models.DateTimeField(null=True)
    """When an officer checked such an approval afterwards."""

    objects = Applications.as_manager()
    _read_under_lock: dict[tuple[str, int], list[Any]] | None = None
    """Rows that cannot change while `workflow.states.locked` holds this instance."""

    class Meta:
        indexes = [
            # Undecided rows only, so that the queue's cost does not grow with its past.
            models.Index(fields=["submitted_at"], condition=Q(decided_at=None), name="queue"),
            models.Index(
                fields=["office", "submitted_at"], condition=Q(decided_at=None), name="office_queue"
            ),
            models.Index(fields=["status", "submitted_at"], name="application_status"),
            models.Index(fields=["decided_at", "status"], name="decisions"),
            models.Index(fields=["name_key"], name="application_name"),
            models.Index(fields=["status", "action", "name_key"], name="pending_name"),
            models.Index(fields=["number", "status", "action"], name="application_number"),
            models.Index(fields=["submitted_at"], condition=UNAUDITED, name="unaudited"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["idempotency_key"], condition=~Q(idempotency_key=""), name="filed_once"
            ),
            limited_to("action", Action, "application_action_known"),
            limited_to("status", Status, "application_status_known"),
            limited_to("channel", Channel, "application_channel_known"),
            limited_to("basis", ("", *Basis), "application_basis_known"),
            models.CheckConstraint(
                condition=Q(number="") | is_nine_digits(), name="application_number_is_nine_digits"
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    @property
    def parsed(self) -> ParsedApplication:
        return ParsedApplication(self.answers)

    @property
    def answers_digest(self) -> str:
        return sha256(json.dumps(self.answers, sort_keys=True).encode()).hexdigest()[:16]

    @property
    def is_open(self) -> bool:
        return self.status in OPEN

    @property
    def is_waiting(self) -> bool:
        return self.status in WAITING

    @property
    def awaits_audit(self) -> bool:
        return self.is_automatic and self.audited_at is None

    @property
    def is_editable(self) -> bool:
        return self.status in (Status.DRAFT, Status.RETURNED)

    @property
    def action_label(self) -> str:
        """For long lists: `get_action_display` translates every action to find one."""
        return str((Basis(self.basis) if self.basis else Action(self.action)).label)

    @property
    def days_waiting(self) -> int:
        return (timezone.now() - (self.submitted_at or self.created_at)).days
