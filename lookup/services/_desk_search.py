"""The search of rescuers and staff: whether a text is one thing or several, and its answer."""

from dataclasses import replace

from applications.models import Action, Application
from applications.queries import with_reference
from identities.formats._defaults import factory_default
from identities.models import Withholding
from identities.numbering.withholding import withholdings_of
from identities.search._free_text.agreement import Matcher
from identities.search._free_text.clues import Clue, ClueKind, Reading
from identities.search._free_text.reading import read_text
from identities.search._free_text.spotting import matchers_for
from identities.search._free_text.weighing import weigh
from identities.search._heard import CLOSE
from identities.search.finding import _hits, is_a_name, near_numbers, search
from identities.search.matches import BY_NUMBER, Hit, Match
from identities.search.query import LONGEST_QUERY, Query, number_in, read_query
from identities.search.scope import Scope
from lookup.services._found import Found
from lookup.services._heard_on_ais import with_what_was_heard
from lookup.services.pending import PendingHit, _pending_for, kind_of, search_pending

_MOST_WORDS_IN_A_NAME = 6
_KINDS = {
    **dict.fromkeys(BY_NUMBER, ClueKind.NUMBER),
    **dict.fromkeys((Match.CALL_SIGN, Match.FORMER_CALL_SIGN), ClueKind.CALL_SIGN),
    **dict.fromkeys((Match.OWNER, Match.CONTACT), ClueKind.PERSON),
    **dict.fromkeys((Match.PHONE, Match.PHONE_END, Match.INMARSAT), ClueKind.TELEPHONE),
    Match.NAME: ClueKind.NAME,
    Match.IMO_NUMBER: ClueKind.IMO_NUMBER,
    Match.VESSEL_NUMBER: ClueKind.OFFICIAL_NUMBER,
}


def find_near(number: str, text: str) -> Found:
    """The active numbers that are one slip from this one, and that agree with the text if any."""
    query, scope = read_query(number), Scope(everything=True)
    near = near_numbers(query, scope)
    if not text:
        return Found(query, _hits(near), has_next=False)
    matchers = matchers_for(read_text(text), may_be_port=True)
    weighed = weigh(matchers, scope, among={each.station_id for each in near}, page_size=len(near))
    slips = {each.station_id: each.match for each in near}
    hits: list[Hit] = [replace(hit, match=slips[hit.record.station_id]) for hit in weighed.hits]
    return Found(query, hits, has_next=False, read_as=weighed.clues, is_weighed=True)


def find_at_desk(text: str, scope: Scope, page: int) -> Found:
    found = _find(text, scope, page)
    return with_what_was_heard(found) if page == 1 and scope == Scope(everything=True) else found


def _find(text: str, scope: Scope, page: int) -> Found:
    reading = read_text(text)
    whole = read_query(text if len(text) <= LONGEST_QUERY and not reading.alerts else "")
    if reading.is_plain or not text.strip():
        return _find_plain(whole, reading, scope, page)
    # A ship may be called WHITE YACHT, MAYDAY or TANGO CHARLIE ONE.
    has_number = any(number_in(clue.value) for clue in reading.clues)
    may_be_name = 0 < len(whole.words) <= _MOST_WORDS_IN_A_NAME and not has_number
    if may_be_name and is_a_name(whole, scope):
        return _find_one_thing(whole, Clue(ClueKind.NAME, text), scope, page)
    found = _find_weighed(whole, reading, matchers_for(reading), scope, page)
    is_settled = (
        page > 1
        or found.pending
        or (found.hits and found.hits[0].match.is_exact and len(found.read_as) > 1)
    )
    if may_be_name and not is_settled and not any(clue.value.isdigit() for clue in reading.clues):
        alike = whole.names_alike
        if alike and (alike[0].cost < CLOSE or not found.hits):
            as_name = _find_one_thing(whole, Clue(ClueKind.NAME, text), scope, page)
            return as_name if as_name.hits else found
    return found


def _find_plain(query: Query, reading: Reading, scope: Scope, page: int) -> Found:
    own = [clue for clue in reading.clues if clue.kind != ClueKind.NAME and not clue.looks]
    found = _find_one_thing(query, own[0] if own else Clue(ClueKind.NAME, query.text), scope, page)
    if own or len(query.words) < 2 or any(hit.match.is_exact for hit in found.in_order):
        return found
    if query.names_alike and query.names_alike[0].cost < CLOSE and found.hits:
        return found
    # It may be two things with nothing between them, or a name in a sentence.
    matchers = matchers_for(reading)
    sure = [matcher.clue for matcher in matchers if matcher.clue.is_sure and matcher.is_found]
    is_better = len(sure) > 1 or (sure and not found.in_order)
    return _find_weighed(query, reading, matchers, scope, page) if is_better else found


def _find_one_thing(query: Query, clue: Clue, scope: Scope, page: int) -> Found:
    results = search(query, scope, page)
    hits, has_next = results.hits, results.has_next
    is_answered = any(hit.match.is_exact for hit in hits)
    waiting = search_pending(query, is_answered=is_answered) if page == 1 else []
    waiting = [hit for hit in waiting if _is_within(scope, hit)]
    is_known = any(hit.match in BY_NUMBER for hit in hits)
    withheld = {} if is_known else _withheld([query.number])
    if is_known or withheld or factory_default(query.digits):
        waiting = [hit for hit in waiting if not hit.match.is_guess_at_number]
    if withheld:
        hits, has_next = [hit for hit in hits if not hit.match.is_guess], False
    found = Found(query, hits, has_next, waiting, withheld=withheld)
    if best := next((hit.match for hit in found.in_order[:1] if hit.match in _KINDS), None):
        clue = replace(clue, kind=_KINDS[best])
    return replace(found, read_as=[clue] if clue.value.strip() else [])


def _find_weighed(
    whole: Query, reading: Reading, matchers: list[Matcher], scope: Scope, page: int
) -> Found:
    withheld: dict[str, list[Withholding]] = {}

    def is_withheld(number: str) -> bool:
        withheld.update(_withheld([number]))
        return number in withheld

    named = [matcher.clue.value for matcher in matchers if matcher.clue.kind == ClueKind.REFERENCE]
    applications = list(filter(None, map(with_reference, named)))
    references = {each.reference: each.record for each in applications if each.record}
    weighed = weigh(matchers, scope, page, references=references, is_never_guessed=is_withheld)
    waiting = [PendingHit(each, Match.REFERENCE) for each in applications if _is_pending(each)]
    for matcher in matchers:
        is_open = matcher.clue.value in weighed.unknown_numbers and matcher.query.number
        is_name = matcher.clue.kind == ClueKind.NAME and not weighed.is_singled_out
        if matcher.clue.is_sure and (is_open or is_name):
            waiting += _pending_for(matcher.query)
    distinct = {hit.application.pk: hit for hit in reversed(waiting) if _is_within(scope, hit)}
    applied_for = {hit.application.number for hit in distinct.values()}
    return Found(
        whole,
        list(weighed.hits),
        weighed.has_next,
        list(distinct.values())[::-1] if page == 1 else [],
        read_as=weighed.clues,
        alerts=reading.alerts,
        conflict=weighed.conflict,
        unknown=[number for number in weighed.unknown_numbers if number not in applied_for],
        withheld=withheld,
        is_weighed=True,
        is_relayed_by_voice=reading.is_relayed_by_voice,
    )


def _withheld(numbers: list[str]) -> dict[str, list[Withholding]]:
    return {number: found for number in numbers if number and (found := withholdings_of(number))}


def _is_pending(application: Application) -> bool:
    return application.is_open and application.action == Action.ASSIGN


def _is_within(scope: Scope, hit: PendingHit) -> bool:
    given = hit.application.parsed
    individual = (given.individual_class, given.individual_class_2)
    return (
        scope.kind in ("", kind_of(hit.application))
        and scope.general_class in ("", given.general_class)
        and scope.individual_class in ("", *individual)
    )
