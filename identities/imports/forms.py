from dataclasses import replace
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from identities.formats.mmsi import KIND_LABELS, Kind
from identities.formats.text import fold
from identities.imports.columns import ASSIGNMENT_COLUMNS, EXPORTED_COLUMNS, TARGETS, label_of
from identities.imports.importer import Options
from identities.models import Flag, Upload
from registry.tables import limits
from registry.web._list_fields import number_prefix_field, sort_field

MOST_MEGABYTES = limits.MAX_FILE_BYTES // limits.MEGABYTE

_ENCODINGS = (
    ("", _("Detect it")),
    ("utf-8", "UTF-8"),
    ("utf-16", "UTF-16"),
    ("cp1252", _("Windows-1252 (Western Europe and the Americas)")),
    ("cp1250", _("Windows-1250 (Central Europe)")),
    ("cp1251", _("Windows-1251 (Cyrillic)")),
    ("cp1253", _("Windows-1253 (Greek)")),
    ("cp1254", _("Windows-1254 (Turkish)")),
    ("cp1257", _("Windows-1257 (Baltic)")),
    ("iso8859-15", "ISO 8859-15"),
    ("mac-roman", "Mac OS Roman"),
    ("cp850", "DOS 850"),
    ("cp863", "DOS 863"),
)
_DATE_ORDERS = (
    ("", _("Detect it")),
    ("dmy", _("Day first (dmy): 03/04/2019 is 3 April")),
    ("mdy", _("Month first (mdy): 03/04/2019 is 4 March")),
)


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Register file"),
        max_length=255,
        help_text=_(
            "CSV, TSV, xlsx, xls, ods, JSON Lines or a List V file, of at most 200 MB. A larger "
            "export of this register can be imported with the command import-register."
        ),
    )

    def clean_file(self) -> "UploadedFile[bytes]":
        file: UploadedFile[bytes] = self.cleaned_data["file"]
        if (file.size or 0) > limits.MAX_FILE_BYTES:
            message = gettext("The file is larger than %(limit)d MB. Split it.")
            raise forms.ValidationError(message % {"limit": MOST_MEGABYTES})
        return file


class OptionsForm(forms.Form):
    turn = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=10**9)
    encoding = forms.ChoiceField(label=_("Encoding"), choices=_ENCODINGS, required=False)
    date_order = forms.ChoiceField(label=_("Order of dates"), choices=_DATE_ORDERS, required=False)
    no_header = forms.BooleanField(
        label=_("The file has no header: its first row is a record"), required=False
    )
    skip_invalid = forms.BooleanField(
        label=_("Leave out the refused rows and import the others"), required=False
    )
    update = forms.BooleanField(
        label=_("Change the records that differ from their rows"),
        help_text=_("An empty cell then clears that answer. The history keeps the old values."),
        required=False,
    )
    already_notified = forms.BooleanField(
        label=_("ITU already holds these records"),
        help_text=_("Otherwise they go into the next batch as additions."),
        required=False,
    )

    def __init__(self, upload: Upload, data: Any = None) -> None:
        self._upload = upload
        self._checked = Options(**upload.options)
        super().__init__(data, initial={**upload.options, "turn": upload.turn})
        self._columns = upload.layout.get("columns", [])
        targets = [("", gettext("Do not read it")), *_labelled(TARGETS)]
        for at, column in enumerate(self._columns):
            label = gettext("Read “%(header)s” as") % {"header": column["header"][:100]}
            self.fields[f"column_{at}"] = forms.ChoiceField(
                label=label,
                choices=targets,
                required=False,
                initial=self._checked.mapping.get(column["header"], column["detected"]),
                widget=forms.Select({"class": "form-select form-select-sm", "aria-label": label}),
            )

    def columns(self) -> list[tuple[dict[str, Any], forms.BoundField]]:
        return [(column, self[f"column_{at}"]) for at, column in enumerate(self._columns)]

    def options(self) -> Options:
        given = self.cleaned_data
        encoding = given["encoding"] or None
        # With or without a header, the columns have other names.
        chosen = self._chosen() if given["no_header"] == self._checked.no_header else {}
        return Options(
            skip_invalid=given["skip_invalid"],
            update=given["update"],
            already_notified=given["already_notified"],
            encoding=encoding,
            date_order=given["date_order"] or None,
            # In another encoding, the headers themselves may read differently.
            mapping={
                h: t for h, t in chosen.items() if encoding == self._checked.encoding or h.isascii()
            },
            no_header=given["no_header"],
        )

    def _chosen(self) -> dict[str, str]:
        """Enough that every column is read as the page shows it, and those alike are joined."""
        shown = [(column, self.cleaned_data[field.name]) for column, field in self.columns()]
        changed = any(target != column["detected"] for column, target in shown)
        return {
            column["header"]: target
            for column, target in shown
            if changed and (target or column["detected"] or column.get("is_known"))
        }

    def reads_as_checked(self) -> bool:
        """Whether the counts on the page are still the counts for these options."""
        same = replace(self.options(), skip_invalid=False, update=False, already_notified=False)
        checked = replace(self._checked, skip_invalid=False, update=False, already_notified=False)
        return same == checked and bool(self._upload.report)


class CleanUpFilter(forms.Form):
    number = number_prefix_field()
    kind = forms.ChoiceField(
        label=ASSIGNMENT_COLUMNS["kind"],
        required=False,
        choices=[("", _("Any")), *((k.value, _(KIND_LABELS[k])) for k in Kind if k != Kind.AMRD)],
    )
    answer = forms.ChoiceField(
        label=_("Answer"),
        required=False,
        choices=lambda: [("", gettext("Any")), *_labelled(EXPORTED_COLUMNS)],
    )
    problem = forms.ChoiceField(
        label=_("Problem"), required=False, choices=[("", _("Any")), *Flag.choices]
    )
    status = forms.ChoiceField(
        label=_("Status"),
        required=False,
        choices=[("", _("Active")), ("cancelled", _("Cancelled"))],
    )
    sort = sort_field(("number", "name"))


def _labelled(names: tuple[str, ...]) -> list[tuple[str, str]]:
    """In alphabetical order. Two answers with one label are told apart by their names."""
    labels = [label_of(name) for name in names]
    pairs = [
        (name, f"{label} ({name})" if labels.count(label) > 1 else label)
        for name, label in zip(names, labels, strict=True)
    ]
    return sorted(pairs, key=lambda pair: fold(pair[1]))
