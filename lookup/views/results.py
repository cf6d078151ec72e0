"""What the public search page and the rescue desk have in common."""

from typing import Any

from django.http import HttpRequest

from identities.search.finding import LAST_PAGE
from identities.search.matches import Hit
from lookup.filters import filters_for, scope_from
from lookup.presentation._findings import explanations_for
from lookup.presentation.result_rows import desk_row, pending_row, public_row
from lookup.services.search import find
from registry.errors import InvalidAnswers
from registry.web.paging import Page, page_number


def search_context(request: HttpRequest, *, everything: bool) -> dict[str, Any]:
    asked = request.GET.dict()
    text = asked.get("q", "").strip()
    filters = filters_for(asked, everything=everything)
    is_narrowed = any(asked.get(filter.name) for filter in filters)
    context: dict[str, Any] = {"q": text, "filters": filters, "is_narrowed": is_narrowed}
    if not text and not is_narrowed:
        return context
    number = min(page_number(request), LAST_PAGE)
    try:
        found = find(request.user, text, scope_from(asked, everything=everything), number)
    except InvalidAnswers as refusal:
        return context | {"problems": [said for each in refusal.errors.values() for said in each]}
    record_row = desk_row if everything else public_row
    rows = [record_row(hit) if isinstance(hit, Hit) else pending_row(hit) for hit in found.in_order]
    guesses = [row for row in rows if row.match.is_guess_at_number and not found.is_weighed]
    # An empty page under a filter, or past the end, does not show that a number is unknown.
    explanations = explanations_for(found) if number == 1 and not is_narrowed else []
    return context | {
        "searched": True,
        "found": found,
        "query": found.query,
        "rows": [row for row in rows if found.is_weighed or not row.match.is_guess_at_number],
        "guesses": guesses,
        "page": Page([], number, found.has_next),
        "explanation": explanations[0] if explanations else None,
        "explanations": explanations,
    }
