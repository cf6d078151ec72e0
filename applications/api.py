from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from django.http import Http404
from ninja import Body, Field, Router, Schema, Status
from pydantic import ConfigDict, StringConstraints

from applications import workflow
from applications.annexes import ANNEXES
from applications.checks.warnings import warnings_for
from applications.models import Action, Application, NoteCode
from applications.queries import craft_of, with_reference
from applications.views.shortcuts import note_application
from applications.workflow.approving import _approve_with_craft
from identities.fields.wording import explain
from identities.formats.errors import Invalid
from identities.formats.mmsi import parse_number
from registry.accounts.access import SignedInRequest
from registry.accounts.models import APPLICANTS, STAFF, User
from registry.api import errors, roles
from registry.errors import InvalidAnswers

router = Router(tags=["applications"])

Remark = Annotated[str, StringConstraints(strip_whitespace=True, max_length=2000)]


_Craft = list[Application] | None
"""An application's craft, if they have been read already."""

if TYPE_CHECKING:
    _Letter = str
else:
    _Letter = Literal[tuple(ANNEXES)]


class Filed(Schema):
    model_config = ConfigDict(extra="forbid")

    annex: _Letter
    action: Literal["assign", "modify", "cancel"] = "assign"
    number: str | None = Field(default=None, max_length=40, description="To modify or cancel.")
    answers: dict[str, Any] = Field(
        description="To modify, only what changes, with null to clear. To cancel, the `reason`."
    )


class Approval(Schema):
    note: Remark = Field(default="", description="What was checked. For staff only.")
    number: str = Field(default="", max_length=40, description="A particular free number.")
    inmarsat: Literal["", "keep", "replace"] = Field(
        default="", description="For a number with too few zeros. To keep it takes a note."
    )
    conflicts: Literal["", "keep", "overwrite"] = Field(
        default="", description="For answers that were changed after the application was filed."
    )
    disclose: bool = Field(
        default=False, description="Declines a request not to disclose the number."
    )


class Rejection(Schema):
    reason: Remark = Field(min_length=1, description="The applicant is sent this.")


class ApplicationState(Schema):
    reference: str
    status: Literal["submitted", "in_review", "returned", "approved", "rejected", "withdrawn"]
    annex: str | None
    action: str
    number: str | None
    answers: dict[str, Any]
    message: str | None = Field(description="The officer's question, or reason for rejecting.")
    craft: list[str] = Field(description="The references of craft that wait for this ship.")
    warnings: list[str] = Field(
        default_factory=list,
        description="What looks wrong and will be put to an officer. Empty once it is decided.",
    )


@router.post(
    "/applications",
    auth=roles(*APPLICANTS),
    response={201: ApplicationState, **errors(403, 409, 422, 429)},
    summary="File an application",
)
def file_application(request: SignedInRequest, filed: Filed) -> Status[dict[str, Any]]:
    """A repeat with the same `Idempotency-Key` header gives the same application."""
    application = workflow.file_by_api(
        request.user,
        filed.annex,
        Action(filed.action),
        filed.number or "",
        filed.answers,
        request.headers.get("Idempotency-Key", ""),
    )
    return Status(201, _state(application, request.user))


@router.get(
    "/applications/{reference}",
    auth=roles(*APPLICANTS),
    response={200: ApplicationState, **errors(403, 404)},
    summary="Read an application",
)
def read_application(request: SignedInRequest, reference: str) -> dict[str, Any]:
    """For its applicant's members and for staff, whose reading is logged."""
    found = _found(request, reference)
    if request.user.is_officer:
        note_application(request, found)
    return _state(found, request.user)


@router.post(
    "/applications/{reference}/approve",
    auth=roles(*STAFF),
    response={200: ApplicationState, **errors(403, 404, 409, 422)},
    summary="Approve an application",
)
def approve_application(
    request: SignedInRequest,
    reference: str,
    approval: Body[Approval] = Approval(),  # noqa: B008
) -> dict[str, Any]:
    """The body is optional. A 409 says what must be settled first. A repeat changes nothing."""
    try:
        number = parse_number(approval.number) if approval.number else ""
    except Invalid as problem:
        raise InvalidAnswers({"number": [explain(problem)]}) from None
    decision = replace(workflow.Decision(**approval.model_dump()), number=number)
    found = _found(request, reference)
    return _decided(request, found, *_approve_with_craft(found, request.user, decision))


@router.post(
    "/applications/{reference}/reject",
    auth=roles(*STAFF),
    response={200: ApplicationState, **errors(403, 404, 409, 422)},
    summary="Reject an application",
)
def reject_application(
    request: SignedInRequest, reference: str, rejection: Rejection
) -> dict[str, Any]:
    found = _found(request, reference)
    return _decided(request, found, workflow.reject(found, request.user, rejection.reason))


def _decided(
    request: SignedInRequest, before: Application, after: Application, craft: _Craft = None
) -> dict[str, Any]:
    """A decision is in the history under its officer's name. A repeat is only a reading."""
    if before.decided_at or after.officer_id != request.user.pk:
        note_application(request, after)
    return _state(after, request.user, craft)


def _found(request: SignedInRequest, reference: str) -> Application:
    found, user = with_reference(reference), request.user
    if not (found and found.submitted_at):
        raise Http404
    if not (user.is_officer or Application.objects.open_to(user).filter(pk=found.pk).exists()):
        raise Http404
    return found


def _state(application: Application, reader: User, craft: _Craft = None) -> dict[str, Any]:
    has_message = application.status in (NoteCode.RETURNED, NoteCode.REJECTED)
    note = application.notes.filter(code=application.status).last() if has_message else None
    return {
        "reference": application.reference,
        "status": application.status,
        "annex": application.annex or None,
        "action": application.action,
        "number": application.number or None,
        "answers": application.answers,
        "message": note.text if note else None,
        "craft": [each.reference for each in (craft_of(application) if craft is None else craft)],
        "warnings": warnings_for(application, reader),
    }
