"""Fields that the forms above lists share."""

from collections.abc import Iterable

from django import forms
from django.utils.translation import gettext_lazy as _


class _Digits(forms.RegexField):
    def clean(self, value: object) -> str:
        return str(super().clean(value)).replace(" ", "")


def number_prefix_field(longest: int = 11) -> forms.Field:
    """The length counts the spaces between groups of digits, which it then drops."""
    return _Digits(
        rf"^[0-9 ]{{1,{longest}}}\Z",
        label=_("Number begins with"),
        required=False,
        error_messages={"invalid": _("Enter up to nine digits.")},
        widget=forms.TextInput({"inputmode": "numeric"}),
    )


def both_ways(keys: Iterable[str]) -> list[str]:
    """Each key to sort by, and the same with a minus in front for descending."""
    return [way + key for key in keys for way in ("", "-")]


def sort_field(keys: Iterable[str]) -> forms.Field:
    choices = [(sort, sort) for sort in both_ways(keys)]
    return forms.ChoiceField(label=_("Sort by"), required=False, choices=choices)
