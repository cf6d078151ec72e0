"""The register as a list, and the state of any number."""

from datetime import date
from typing import Annotated, Any, Literal

from django.http import HttpRequest, JsonResponse
from ninja import Field, Query, Router, Schema

from identities.numbering.states import State, standing_of
from lookup.api.pagination import same_with
from lookup.presentation.register_rows import row_data
from lookup.register_filters import SORTS, RegisterFilter
from registry.accounts.models import READERS, STAFF
from registry.accounts.readings import Reading, note_reading
from registry.api import errors, roles
from registry.errors import InvalidAnswers

router = Router(tags=["register"])

_MOST_A_PAGE = 1000


class RegisterQuery(Schema):
    kind: str | None = None
    status: Literal["active", "cancelled"] | None = None
    general_class: str | None = None
    individual_class: str | None = None
    province: str | None = None
    length_min: float | None = Field(None, description="In metres. Every bound is included.")
    length_max: float | None = None
    tonnage_min: float | None = None
    tonnage_max: float | None = None
    flagged: bool | None = Field(None, description="An import left something to be mended.")
    unconfirmed: bool | None = Field(None, description="The owner was asked, and did not answer.")
    unreachable: bool | None = Field(
        None, description="There is no telephone to call, or the owner could not be asked."
    )
    has_telephone: bool | None = None
    recently_confirmed: bool | None = Field(None, description="In the last two years.")
    number: str | None = Field(None, description="Its beginning, as for `name` and `owner`.")
    name: str | None = None
    owner: str | None = None
    assigned_from: date | None = None
    assigned_to: date | None = None
    cancelled_from: date | None = None
    cancelled_to: date | None = None
    confirmed_from: date | None = None
    confirmed_to: date | None = None
    sort: str | None = Field(None, description=f"One of: {', '.join(SORTS)}.")
    page: Annotated[int, Field(ge=1, le=999_999)] = 1
    limit: Annotated[int, Field(ge=1, le=_MOST_A_PAGE)] = 100


class ListedRecord(Schema):
    id: int
    number: str
    kind: str
    status: Literal["active", "cancelled"]
    name: str | None
    call_sign: str | None
    general_class: str | None
    individual_class: str | None
    length_m: float | str | None = Field(description="Text, if an import kept it as typed.")
    gross_tonnage: float | str | None
    applicant_name: str | None
    applicant_province: str | None
    applicant_phone: str | None
    assigned_on: date | None
    cancelled_on: date | None
    confirmed_on: date | None
    flagged: bool
    unconfirmed: bool
    unreachable: bool
    has_telephone: bool


class ListedRecords(Schema):
    count: int
    items: list[ListedRecord]
    next: str | None


class NumberState(Schema):
    number: str
    state: State
    free_on: date | None = Field(description="If dormant, the earliest day that the years allow.")
    reason: str


@router.get(
    "/register",
    auth=roles(*STAFF),
    response={200: ListedRecords, **errors(403, 422)},
    summary="List the register",
)
def list_register(request: HttpRequest, asked: Query[RegisterQuery]) -> JsonResponse:
    """Active and cancelled records alike, by number, unless you ask otherwise."""
    form = RegisterFilter(asked.model_dump(exclude_none=True))
    if not form.is_valid():
        raise InvalidAnswers({name: list(map(str, each)) for name, each in form.errors.items()})
    selection, end = form.selection(), asked.page * asked.limit
    count = selection.count()
    items = [{"id": record.pk, **row_data(record)} for record in selection[end - asked.limit : end]]
    note_reading(request, Reading.LIST)
    following = same_with(request, page=asked.page + 1) if count > end else None
    return JsonResponse({"count": count, "items": items, "next": following})


@router.get(
    "/numbers/{number}",
    auth=roles(*READERS),
    response={200: NumberState, **errors(403)},
    summary="Read the state of a number",
)
def read_number(request: HttpRequest, number: str) -> dict[str, Any]:
    """`free` means that the allocator could give it today."""
    return vars(standing_of(number))
