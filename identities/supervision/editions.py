from django import forms
from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from identities import dormancy
from identities.models import Edition
from registry.accounts.access import SignedInRequest, allow
from registry.accounts.models import Role
from registry.downloads import download_asked
from registry.web.forms import form_page, posted, refusal_shown


class _IsoDate(forms.DateField):
    # A locale's own formats would take 03/04/2019 one way or the other without a word.
    input_formats = ["%Y-%m-%d"]


class _EditionForm(forms.Form):
    published_on = _IsoDate(
        label=gettext_lazy("Date of publication"),
        error_messages={"invalid": gettext_lazy("Enter the date as year-month-day.")},
        widget=forms.DateInput({"type": "date", "class": "input-medium"}),
    )


@allow(Role.SUPERVISOR)
@form_page
def edition_list(request: SignedInRequest) -> HttpResponseBase:
    editions = list(Edition.objects.all())
    rows = ([edition.published_on] for edition in editions)
    if download := download_asked(request, "editions", [_("Date of publication")], rows):
        return download
    form = _EditionForm(posted(request))
    if form.is_valid():
        day = form.cleaned_data["published_on"]
        with refusal_shown(form, "published_on"):
            dormancy.add_edition(day)
            text = _("The edition of %(day)s is recorded.")
            messages.success(request, text % {"day": date_format(day)})
            return redirect("editions")
    return render(request, "supervision/editions.html", {"editions": editions, "form": form})


@allow(Role.SUPERVISOR)
@require_POST
def remove_edition(request: SignedInRequest, pk: int) -> HttpResponse:
    day = get_object_or_404(Edition, pk=pk).published_on
    dormancy.remove_edition(day)
    messages.success(request, _("The edition of %(day)s was removed.") % {"day": date_format(day)})
    return redirect("editions")
