import re
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from identities.fields.wording import explain
from identities.formats.errors import Invalid
from identities.formats.mmsi import parse_number
from identities.imports.forms import UploadForm
from identities.numbering.number_lists import read_list, span_of
from registry.web.forms import refusal_shown

UPLOAD_MEGABYTES = 20


class WithholdForm(forms.Form):
    numbers = forms.CharField(
        label=_("Numbers and ranges"),
        help_text=_("One on each line. Write a range as its first number, a hyphen and its last."),
        required=False,
        widget=forms.Textarea({"rows": 4}),
    )
    file = forms.FileField(
        label=_("A file of numbers"),
        help_text=_("A workbook or CSV file with a column headed MMSI, or a bare list."),
        required=False,
    )
    reason = forms.CharField(
        label=_("Reason"), help_text=_("Officers and rescuers will see it."), max_length=1000
    )
    issuer = forms.CharField(
        label=_("Issuer"),
        help_text=_("If the numbers are delegated: who gives them out, with a telephone number."),
        required=False,
        max_length=200,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.spans: list[range] = []
        self.sources: list[str] = []
        self.notes: list[str] = []

    def clean(self) -> None:
        typed = re.split(r"[\n,;]", self.cleaned_data.get("numbers", ""))
        with refusal_shown(self, "numbers"):
            self.sources += filter(None, map(str.strip, typed))
            self.spans += map(span_of, self.sources)
        if upload := self.cleaned_data.get("file"):
            with refusal_shown(self, "file"), NamedTemporaryFile() as copy:
                copy.writelines(upload.chunks())
                copy.flush()
                found = read_list(Path(copy.name), name=upload.name)
                self.sources.insert(0, upload.name)
                self.spans += found.spans
                self.notes = found.notes
        if not self.spans and not self.errors.keys() & {"numbers", "file"}:
            self.add_error("numbers", _("Enter some numbers, or choose a file."))


class _IsoDate(forms.DateField):
    # A locale's own formats would take 03/04/2019 one way or the other without a word.
    input_formats = ["%Y-%m-%d"]


class EditionForm(forms.Form):
    published_on = _IsoDate(
        label=_("Date of publication"),
        error_messages={"invalid": _("Enter the date as year-month-day.")},
        widget=forms.DateInput({"type": "date", "class": "input-medium"}),
    )


class ShipNumberForm(forms.Form):
    number = forms.CharField(
        label=_("Ship’s MMSI"),
        max_length=30,
        widget=forms.TextInput({"inputmode": "numeric", "class": "input-medium"}),
    )

    def clean_number(self) -> str:
        try:
            return parse_number(self.cleaned_data["number"])
        except Invalid as problem:
            raise forms.ValidationError(explain(problem)) from None


class ItuCopyForm(forms.Form):
    file = forms.FileField(
        label=_("Copy of ITU’s records"),
        help_text=_("A file in our layout, or a CSV file or workbook with a column headed MMSI."),
    )


class AisLogForm(UploadForm):
    file = forms.FileField(
        label=_("AIS log"),
        max_length=255,
        help_text=_(
            "NMEA sentences, or a table with a column headed MMSI. Plain or gzip, up to 200 MB."
        ),
    )
