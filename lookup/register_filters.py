"""The register's filters, which its page and its API read alike."""

from collections.abc import Callable
from functools import cache
from typing import Any, cast

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from identities.fields import FIELDS
from identities.fields.choices import Choice
from identities.fields.values import YesNo
from identities.fields.wording import explain
from identities.formats.errors import Invalid
from identities.formats.mmsi import KIND_LABELS, Kind
from identities.models import ListEntry
from identities.search.selecting import Filters, Selection
from registry.language import current_language
from registry.profiles import profile
from registry.web._list_fields import both_ways, number_prefix_field, sort_field
from registry.web.widgets import DayInput, PlainSelect

SORTS = both_ways(ListEntry.SORT_KEYS)
_ALWAYS_SHOWN = (
    "name",
    "status",
    "kind",
    "general_class",
    "province",
    "unconfirmed",
    "has_telephone",
)
_LARGEST = 10**9


class _Parsed(forms.CharField):
    """Takes whatever the register takes for such an answer, such as a code or its name."""

    def __init__(self, label: Any, read: Callable[[str], Any], options: str) -> None:
        super().__init__(label=label, required=False)
        self._read = read
        self.widget = PlainSelect(choices=cast(Any, lambda: _options(options)))

    def to_python(self, value: Any) -> Any:
        try:
            return self._read(str(value)) if value not in self.empty_values else None
        except Invalid as problem:
            raise forms.ValidationError(explain(problem)) from None


def _answer(name: str, label: Any = "") -> _Parsed:
    return _Parsed(label or FIELDS[name].label, lambda text: FIELDS[name].type.read(text), name)


def _yes_or_no(label: Any) -> _Parsed:
    return _Parsed(label, YesNo().read, "yes_or_no")


def _choice(label: Any, name: str) -> forms.Field:
    return forms.ChoiceField(
        label=label,
        required=False,
        widget=PlainSelect,
        choices=lambda: _options(name),
    )


def _size(label: Any) -> forms.Field:
    return forms.FloatField(
        label=label,
        required=False,
        min_value=0,
        max_value=_LARGEST,
        localize=True,
        widget=forms.TextInput({"inputmode": "decimal"}),
    )


def _day(label: Any) -> forms.Field:
    return forms.DateField(label=label, required=False, widget=DayInput)


class RegisterFilter(forms.Form):
    name = forms.CharField(label=_("Name begins with"), required=False, max_length=150)
    status = _choice(_("Status"), "status")
    kind = _choice(_("Kind of station"), "kind")
    general_class = _answer("general_class", _("Class"))
    province = _answer("applicant_province", _("Province"))
    unconfirmed = _yes_or_no(_("Unconfirmed"))
    has_telephone = _yes_or_no(_("Someone to call"))
    number = number_prefix_field()
    owner = forms.CharField(label=_("Owner begins with"), required=False, max_length=150)
    individual_class = _answer("individual_class", _("Type"))
    flagged = _yes_or_no(_("Flagged"))
    unreachable = _yes_or_no(_("Unreachable"))
    recently_confirmed = _yes_or_no(_("Confirmed in two years"))
    length_min = _size(_("Least length (m)"))
    length_max = _size(_("Greatest length (m)"))
    tonnage_min = _size(_("Least tonnage"))
    tonnage_max = _size(_("Greatest tonnage"))
    assigned_from = _day(_("Assigned from"))
    assigned_to = _day(_("Assigned until"))
    confirmed_from = _day(_("Confirmed from"))
    confirmed_to = _day(_("Confirmed until"))
    cancelled_from = _day(_("Cancelled from"))
    cancelled_to = _day(_("Cancelled until"))
    sort = sort_field(ListEntry.SORT_KEYS)

    def selection(self) -> Selection:
        return Selection(Filters.among(self.cleaned_data), self.cleaned_data["sort"] or "number")

    def as_understood(self) -> "RegisterFilter":
        """So that its lists show a choice that was given by another name, such as `yes`."""
        lists = (name for name, field in self.fields.items() if isinstance(field, _Parsed))
        given = {name: self.cleaned_data.get(name) for name in lists}
        codes = {name: str(v).lower() if isinstance(v, bool) else v for name, v in given.items()}
        self.data = {**self.data, **{name: code for name, code in codes.items() if code}}
        return self

    def usual(self) -> list[forms.BoundField]:
        return [self[name] for name in _ALWAYS_SHOWN]

    def others(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in (*_ALWAYS_SHOWN, "sort")]

    def uses_others(self) -> bool:
        return any(self.data.get(name) for name in self.fields.keys() - {*_ALWAYS_SHOWN, "sort"})


def _options(name: str) -> list[tuple[str, str]]:
    return _options_in(current_language(), name, profile().country)


@cache
def _options_in(language: str, name: str, country: str) -> list[tuple[str, str]]:
    if name in FIELDS:
        labels = cast(Choice, FIELDS[name].type).options()
    else:
        labels = {
            "yes_or_no": {"true": gettext("Yes"), "false": gettext("No")},
            "status": {"active": gettext("Active"), "cancelled": gettext("Cancelled")},
            "kind": {kind.value: gettext(KIND_LABELS[kind]) for kind in Kind if kind != Kind.AMRD},
        }[name]
    return [("", gettext("Any")), *labels.items()]
