import re
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from identities.number_lists import read_list, span_of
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
        label=_("Reason"), help_text=_("Officers will see it."), max_length=1000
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
