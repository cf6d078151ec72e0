from django import forms
from django.utils.translation import gettext_lazy as _

from applications.annexes import ANNEXES
from applications.forms.fields import Remark
from applications.models import Action
from applications.services.queue import SORTS, Filters
from registry.accounts.models import Office
from registry.web._list_fields import sort_field
from registry.web.widgets import PlainSelect

_ANY = [("", _("Any"))]


class FilterForm(forms.Form):
    q = forms.CharField(label=_("Name, number or reference"), required=False, max_length=200)
    show = forms.ChoiceField(
        label=_("Show"),
        required=False,
        widget=PlainSelect,
        choices=[
            ("", _("Waiting")),
            ("clean", _("Clean")),
            ("attention", _("Needing a look")),
            ("late", _("Over a week old")),
            ("mine", _("Taken by me")),
            ("returned", _("Returned")),
            ("automatic", _("Approved automatically, to check")),
            ("all", _("All, decided too")),
        ],
    )
    office = forms.ModelChoiceField(
        Office.objects.all(),
        label=_("Office"),
        required=False,
        widget=PlainSelect,
        empty_label=_("Mine first"),
    )
    annex = forms.ChoiceField(
        label=_("Annex"),
        required=False,
        widget=PlainSelect,
        choices=_ANY + [(letter, letter) for letter in ANNEXES],
    )
    action = forms.ChoiceField(
        label=_("Request"),
        required=False,
        widget=PlainSelect,
        choices=_ANY + Action.choices,
    )
    sort = sort_field(SORTS)

    def filters(self) -> Filters:
        """One that is not valid filters nothing."""
        self.is_valid()
        return Filters(**self.cleaned_data)

    def query(self) -> dict[str, str]:
        """For the address of a case, so that the next one is of the same list."""
        self.is_valid()
        return {name: self.data[name] for name, value in self.cleaned_data.items() if value}


class OutcomeForm(forms.Form):
    outcome = Remark(_("What was done"))
