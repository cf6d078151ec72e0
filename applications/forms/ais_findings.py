"""The officers' list of what was heard on AIS."""

from django import forms
from django.utils.translation import gettext_lazy as _

from applications.forms.fields import Remark
from identities.models import AisFindingKind, AisFindingState
from registry.web._list_fields import number_prefix_field


class FindingsFilter(forms.Form):
    number = number_prefix_field(longest=13)  # AIS can send ten digits.
    kind = forms.ChoiceField(
        label=_("Finding"), choices=[("", _("All")), *AisFindingKind.choices], required=False
    )
    state = forms.ChoiceField(label=_("Status"), choices=AisFindingState.choices, required=False)


class WithholdForm(forms.Form):
    reason = Remark(_("Reason"), hint=_("Rescuers who look up the number will read this."))


class DismissForm(forms.Form):
    note = Remark(_("Why it needs no action"), required=False, hint=_("For staff only."))
