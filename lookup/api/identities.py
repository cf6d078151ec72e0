from django.http import HttpRequest, JsonResponse
from django.urls import register_converter
from django.urls.converters import StringConverter
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext as _
from ninja import Field, Query, Router, Schema
from ninja.errors import HttpError

from applications.models import Action
from applications.queries import open_about
from identities.db.queries import records_of
from identities.formats.decoding import decode
from identities.numbering.withholding import withholdings_of
from identities.search.finding import LAST_PAGE
from identities.search.matches import Hit
from identities.search.query import number_in
from identities.search.scope import Scope
from lookup import serializers
from lookup.api._findings import agreement_data, findings_data
from lookup.api.pagination import same_with
from lookup.api.schemas import Decoded, Identity, Items
from lookup.filters import scope_from
from lookup.models import Reading
from lookup.presentation._findings import explanations_for
from lookup.presentation.explanations import _explain_withheld
from lookup.services.access_log import log_opening, log_reading
from lookup.services.records import Reader, holds, reads_everything, record_for
from lookup.services.search import Found, find
from registry.api import anyone, errors
from registry.language import labelled
from registry.web.limits import rate_limit

router = Router(auth=anyone, tags=["look-up"])


class _Anything(StringConverter):
    """Django's own converters refuse a line break, which a pasted value often ends with."""

    regex = r"[\s\S]*"


register_converter(_Anything, "anything")


class Search(Schema):
    q: str = Field(
        "",
        description="A number, name or call sign, in at most 200 characters. "
        "For rescuers and staff, any text of up to 4,000.",
    )
    kind: str = Field("", description="Only this kind of station, such as `ship` or `aton`.")
    general_class: str = Field("", description="Only this general class, such as `FV`.")
    individual_class: str = Field("", description="Only this individual class, such as `SLO`.")
    page: int = Field(1, ge=1, le=LAST_PAGE)


@router.get("/identities", response={200: Items, **errors(422, 429)}, summary="Search")
@rate_limit("lookup")
def search_identities(request: HttpRequest, asked: Query[Search]) -> JsonResponse:
    """Best match first. Rescuers and staff search every record by whatever the text holds."""
    scope = scope_from(asked.model_dump(), everything=reads_everything(request.user))
    found = find(request.user, asked.q, scope, asked.page)
    following = same_with(request, page=asked.page + 1) if found.has_next else None
    answer = {"items": _items(request.user, found), "next": following}
    if scope.everything:
        is_whole = asked.page == 1 and scope == Scope(everything=True)
        answer |= findings_data(found, explanations_for(found) if is_whole else [])
    return JsonResponse(answer)


@router.get(
    "/identities/{number}", response={200: Identity, **errors(404, 429)}, summary="Read a record"
)
@rate_limit("lookup")
def read_identity(request: HttpRequest, number: str) -> JsonResponse:
    """By its number or a DSC address. A reading by a rescuer or staff is logged."""
    number = number_in(number)
    if reads_everything(request.user):
        if whole := _all_records(request, number):
            return JsonResponse(whole[0] | {"others": whole[1:]})
        if withholdings := withholdings_of(number):
            why = _explain_withheld(number, withholdings)
            said = (why.heading, *(labelled(*fact) for fact in why.facts))
            raise HttpError(404, ". ".join(said))
    elif record := record_for(request.user, number):
        own = holds(request.user, record)
        return JsonResponse(
            serializers.owner_data(record) if own else serializers.public_data(record)
        )
    raise HttpError(404, _("No record that you may see has this number."))


@router.get("/decode/{anything:value}", response={200: Decoded, **errors()}, summary="Decode")
def decode_value(request: HttpRequest, value: str) -> JsonResponse:
    """Explains an identity, a DSC address or a beacon's hex ID. It does not read the register."""
    return JsonResponse(decode(value, gettext, get_language() or "en"))


def _items(reader: Reader, found: Found) -> list[serializers.Data]:
    shown = serializers.summary_data if reads_everything(reader) else serializers.public_data
    return [
        (
            shown(hit.record)
            if isinstance(hit, Hit)
            else serializers.pending_summary(hit.application)
        )
        | {"match": hit.match, "guess": hit.match.is_guess}
        | agreement_data(hit)
        for hit in found.in_order
    ]


def _all_records(request: HttpRequest, number: str) -> list[serializers.Data]:
    if not number:
        return []
    records = records_of(number)
    applications = [each for each in open_about(number)[::-1] if each.action == Action.ASSIGN]
    for record in records:
        log_opening(request, record)
    for application in applications:
        log_reading(request, Reading.APPLICATION, number=number, detail=application.reference)
    whole = [*serializers.rescue_data(records), *map(serializers.pending_data, applications)]
    return sorted(whole, key=lambda record: record["status"] == "cancelled")
