"""ITU's lists, and the line that a record has in each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from identities.itu import list_v, other_lists
from identities.itu.columns import Column, Loss, Style, Why
from identities.itu.derived import Derive
from identities.models import Answers

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

SEPARATOR = ";"


@dataclass(frozen=True)
class ItuList:
    name: str
    title: "StrOrPromise"
    source: "StrOrPromise"
    numbers: tuple[str, str]
    """The first and last that can be in it. A number's form tells its list."""
    columns: tuple[Column, ...]

    def cells(self, answers: Answers, losses: list[Loss]) -> list[str]:
        cells = [""] * len(self.columns)
        answer = answers.get
        # This runs for every field of every ship, so a value that fits as it is costs no call.
        for place, column, derive, name, fits, is_name in self._steps:
            value = derive(answers) if derive else answer(name)
            if value is None:
                continue
            if type(value) is int:
                value = str(value)
            if type(value) is str and fits(value):
                cells[place] = value.upper() if is_name else value
            else:
                cells[place] = column.fit(value, losses)
        for place, needed in self._conditions:
            if cells[place] and not cells[needed]:
                losses.append(Loss(self.columns[place].number, Why.NO_OWNER, cells[place]))
                cells[place] = ""
        return cells

    def missing_field(self, cells: list[str]) -> str:
        """The number of the first mandatory field that is empty."""
        for place in self._required:
            if not cells[place]:
                return self.columns[place].number
        return ""

    def sendable(self, line: str) -> str:
        """A line without what we would never send, which ITU's own copy may well hold."""
        fields = zip(self.columns, self.split(line), strict=True)
        cells = [cell if column.accepts(cell) else "" for column, cell in fields]
        for place, needed in self._conditions:
            cells[place] = cells[place] if cells[needed] else ""
        return SEPARATOR.join(cells)

    def column(self, number: str) -> Column:
        return self.columns[int(number) - 1]

    def differences(self, before: str, after: str) -> list[tuple[Column, str, str]]:
        """The fields in which two lines differ. An empty line has every field empty."""
        fields = zip(self.columns, self.split(before), self.split(after), strict=True)
        return [(column, old, new) for column, old, new in fields if old != new]

    def split(self, line: str) -> list[str]:
        return line.split(SEPARATOR) if line else [""] * len(self.columns)

    def name_in(self, line: str) -> str:
        fields = zip(self.columns, self.split(line), strict=True)
        return next(cell for column, cell in fields if column.answers == ("name",))

    @cached_property
    def _steps(self) -> list[tuple[int, Column, Derive | None, str, Callable[[str], object], bool]]:
        return [
            (place, each, each.derive, each.answers[0], each.fits, each.style is Style.NAME)
            for place, each in enumerate(self.columns)
            if each.answers
        ]

    @cached_property
    def _conditions(self) -> list[tuple[int, int]]:
        columns = enumerate(self.columns)
        return [(place, int(each.only_with) - 1) for place, each in columns if each.only_with]

    @cached_property
    def _required(self) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.required]


_OURS = _("These fields are ours, taken from the application form. ITU’s own are not known to us.")

LIST_V = ItuList(
    "list-v",
    _("List V (ships)"),
    _("The fields, lengths and occurrences are those of ITU’s Circular Letter CM/24, Annex 2."),
    ("200000000", "799999999"),
    list_v.COLUMNS,
)
ATON = ItuList(
    "aton",
    _("Aids to navigation"),
    _("The fields follow ITU’s Circular Letter CM/17. Lengths other than 50 and 250 are ours."),
    ("990000000", "999999999"),
    other_lists.ATON,
)
COAST = ItuList("coast", _("Coast stations"), _OURS, ("000000000", "009999999"), other_lists.COAST)
AIRCRAFT = ItuList(
    "aircraft",
    _("Search and rescue aircraft"),
    _OURS,
    ("111000000", "111999999"),
    other_lists.AIRCRAFT,
)
LISTS = {each.name: each for each in (LIST_V, ATON, COAST, AIRCRAFT)}


def list_of(number: str) -> ItuList | None:
    """None for a number that has no line of its own in any list."""
    for each in LISTS.values():
        if each.numbers[0] <= number <= each.numbers[1]:
            return each
    return None


def file_line(action: str, line: str) -> str:
    return f"{action}{SEPARATOR}{line}\r\n"


def numbers_carried(ship_line: str) -> list[str]:
    """The craft and handhelds in fields 33 and 34."""
    if not ship_line or ship_line.endswith(SEPARATOR * 2):
        return []
    return [
        number for cell in ship_line.split(SEPARATOR)[-2:] for number in cell.split(",") if number
    ]
