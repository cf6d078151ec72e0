"""Gathering a row's cells by answer: placeholders are dropped, and split columns joined."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from identities.fields import FIELDS, PHONE_FIELDS
from identities.fields.choices import Choice
from identities.fields.lists import Codes
from identities.fields.values import Country
from identities.formats.errors import Invalid
from identities.imports._stand_ins import is_placeholder, says_there_is_none
from identities.imports.columns import ASSIGNMENT_COLUMNS, Column
from identities.models import Event, EventCode

# A number's refusal says more with its cell, and an empty `disclosed` would mean yes.
_NEVER_DROPPED = ("number", "disclosed")
_SECOND_LINE = {"applicant_phone": "applicant_cell", "emergency_phone": "emergency_cell"}


class CellGatherer:
    def __init__(self, columns: Sequence[Column], *, is_literal: bool) -> None:
        """`is_literal` is for our own files, where a ship named NULL is named NULL."""
        read = sorted((c.order, at, c) for at, c in enumerate(columns) if c.target)
        self._columns = [(at, column.target or "", column) for _order, at, column in read]
        self._is_literal = is_literal
        self._number_at = next((at for at, name, _c in self._columns if name == "number"), 0)
        self._names_at = [at for at, name, _column in self._columns if name == "name"]
        self._is_empty = lru_cache(maxsize=1000)(self._means_empty)
        self._really_named = lru_cache(maxsize=1000)(_ships_really_named)
        self.placeholders: Counter[str] = Counter()
        """How many were dropped from each column, by its header."""
        self.moved_telephones: Counter[str] = Counter()

    def gather(self, cells: list[str]) -> dict[str, str]:
        given: dict[str, str] = {}
        further: dict[str, list[str]] = {}
        for at, target, column in self._columns:
            if not ((cell := cells[at]) and (text := cell.strip())):
                continue
            if is_placeholder(text) and self._drops(target, text, cells):
                self.placeholders[column.header] += 1
            elif target not in given:
                # A cell that needs no trimming keeps its type, which tells an exact number.
                given[target] = cell if text == cell else text
            elif target in PHONE_FIELDS:
                further.setdefault(target, []).append(text)
            else:
                given[target] += (column.joiner or "; ") + text
        for target, texts in further.items():
            self._add_telephones(given, target, texts)
        return given

    def has_placeholder_for_a_name(self, cells: list[str]) -> bool:
        """Only then does `gather` query the database."""
        return any(is_placeholder(cells[at].strip()) for at in self._names_at)

    def _drops(self, target: str, text: str, cells: list[str]) -> bool:
        if not self._is_empty(target, text):
            return False
        return target != "name" or cells[self._number_at].strip() not in self._really_named(text)

    def _means_empty(self, target: str, text: str) -> bool:
        if target in _NEVER_DROPPED:
            return False
        if target in ASSIGNMENT_COLUMNS:
            return target != "status" or says_there_is_none(text)
        return not self._is_literal and not _is_a_code(target, text)

    def _add_telephones(self, given: dict[str, str], target: str, texts: list[str]) -> None:
        """A record has a telephone and a cell phone. More are kept as typed, to be rung too."""
        if whole := _telephone(" ".join([given[target], *texts])):  # an area code and the rest
            given[target] = whole
            return
        second = _SECOND_LINE.get(target, target)
        for text in texts:
            known = (given.get(name, "") for name in (target, second))
            if (_telephone(text) or text) not in (_telephone(each) or each for each in known):
                given[second] = f"{given[second]} / {text}" if second in given else text
                self.moved_telephones[second] += second != target


def _telephone(text: str) -> str | None:
    with suppress(Invalid):
        return FIELDS["applicant_phone"].type.parse(text)  # type: ignore[no-any-return]
    return None


def _is_a_code(target: str, text: str) -> bool:
    """Such as none for an Inmarsat terminal, or NA for Namibia."""
    kind = FIELDS[target].type if target in FIELDS else None
    if isinstance(kind, Choice) and not kind.options():
        return False
    if text.isalpha() and isinstance(kind, Choice | Codes | Country):
        with suppress(Invalid):
            return kind.read(text) is not None
    return False


def _ships_really_named(name: str) -> frozenset[str]:
    """The numbers of those that a person, and not a file, gave the name."""
    naming = Event.objects.filter(station__vessel__name=name, changes__has_key="name")
    return frozenset(naming.exclude(code=EventCode.IMPORTED).values_list("number", flat=True))
