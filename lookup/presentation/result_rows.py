"""Search results, worded for a page."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from django.urls import get_script_prefix, reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from identities.ais import _wording as ais_wording
from identities.fields import FIELDS
from identities.formats.mmsi import KIND_LABELS, Kind
from identities.models import Answers, ParsedAnswers
from identities.presentation.display import public_answers
from identities.search._free_text.clues import ClueKind
from identities.search._free_text.weighing import WeighedHit
from identities.search.matches import Hit, Match
from lookup.services._heard_on_ais import AisHit
from lookup.services.pending import PendingHit, kind_of
from registry.language import labelled

_OUTLINE = ("call_sign", "individual_class", "length_m", "hull_colour", "home_port")
_MATCHED_ANSWERS = (
    (("former_name", "guess_name_former"), ("former_name",)),
    ("former_call_sign", ("former_call_sign",)),
    ("owner", ("applicant_name",)),
    ("contact", ("emergency_name", "alternate_name", "contact_name", "applicant_contact")),
    ("official_number", ("official_number",)),
    ("imo_number", ("imo_number",)),
)


@dataclass(frozen=True)
class Row:
    url: str
    number: str
    title: str
    status: str
    match: Match
    outline: str = ""
    matched: str = ""
    """The value that matched, where the rest of the row does not show it."""
    agreeing: str = ""
    """In a search by several facts, those that agree."""
    gainsaid: str = ""

    @property
    def why(self) -> str:
        return self.agreeing or _label(get_language(), self.match)


@cache
def _label(language: str, match: Match) -> str:
    return str(match.label)


def _address(route: str, digits: str | int) -> str:
    return _address_of_zero(route, get_language(), get_script_prefix()).replace(
        "/0/", f"/{digits}/"
    )


@cache
def _address_of_zero(route: str, language: str, prefix: str) -> str:
    """Kept, since finding a page's twenty addresses takes as long as finding its records."""
    return reverse(route, args=[0])


def public_row(hit: Hit) -> Row:
    record = hit.record
    url = _address("identity", record.number)
    if not record.is_active:
        return Row(url, record.number, "", record.status, hit.match)
    return _row(
        url, record.number, record.station.kind, "active", public_answers(record), hit.match
    )


def desk_row(hit: Hit) -> Row:
    record = hit.record
    url = _address("rescue-card", record.pk)
    kind = record.station.kind
    row = _row(url, record.number, kind, record.status, record.stored_answers, hit.match)
    if isinstance(hit, AisHit):
        return replace(row, agreeing=f"{row.why}. {ais_wording.support(hit.finding)}")
    if not isinstance(hit, WeighedHit):
        return row
    agreeing = tuple((clue.kind, match) for clue, match in hit.agreeing)
    gainsaid = tuple(clue.kind for clue in hit.gainsaid)
    why, differs = _worded(get_language(), hit.match, agreeing, gainsaid)
    return replace(row, agreeing=why, gainsaid=differs)


@lru_cache(maxsize=1000)
def _worded(
    language: str,
    best: Match,
    agreeing: tuple[tuple[ClueKind, Match], ...],
    gainsaid: tuple[ClueKind, ...],
) -> tuple[str, str]:
    """Kept, since most rows of a page read alike and translating them is slow."""
    plain = [each for each in agreeing if each[1].is_exact or each[1] == Match.GUESS_DESCRIPTION]
    loose = [best] * best.is_guess_at_number + [each[1] for each in agreeing if each not in plain]
    said = [*(str(match.label) for match in loose), _listed(_("Agrees"), [k for k, _m in plain])]
    return " · ".join(filter(None, dict.fromkeys(said))), _listed(_("Differs"), gainsaid)


def _listed(heading: str, kinds: Iterable[ClueKind]) -> str:
    labels = dict.fromkeys(str(kind.label) for kind in kinds)
    # An initialism keeps its capitals.
    listed = ", ".join(
        each if each[:2].isupper() else each[0].lower() + each[1:] for each in labels
    )
    return labelled(heading, listed) if listed else ""


def pending_row(hit: PendingHit) -> Row:
    application = hit.application
    url = reverse("rescue-pending", args=[application.reference])
    kind = kind_of(application)
    return _row(url, application.number, kind, "pending", application.answers, hit.match)


def _row(url: str, number: str, kind: str, status: str, answers: Answers, match: Match) -> Row:
    title, language = ParsedAnswers(answers).name, get_language()
    outline = [_shown(language, name, str(answers[name])) for name in _OUTLINE if answers.get(name)]
    if title and (kind != Kind.SHIP or not outline):
        outline.insert(0, _(KIND_LABELS[kind]))
    names = next((names for start, names in _MATCHED_ANSWERS if match.startswith(start)), ())
    matched = "; ".join(answers[name] for name in names if name in answers)
    title = title or _(KIND_LABELS[kind])
    return Row(url, number, title, status, match, " · ".join(outline), matched)


@lru_cache(maxsize=2000)
def _shown(language: str, name: str, value: str) -> str:
    """Kept, since ships share their classes, lengths and ports."""
    return FIELDS[name].show(value)
