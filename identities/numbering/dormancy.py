"""When a cancelled number may be used again (ITU-R M.585-3, Annex 2)."""

import calendar
from datetime import date, timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from identities.db.lock import register_locked
from identities.formats.series import Series
from identities.models import Edition
from registry.accounts.acts import note_act
from registry.accounts.models import ActCode, User
from registry.db._compiled import compiled
from registry.errors import Refused
from registry.profiles import profile


def years_end_on(cancelled_on: date) -> date:
    """The first day on which the dormancy years have passed."""
    year = cancelled_on.year + profile().dormancy_years
    if _is_leap_day(cancelled_on) and not calendar.isleap(year):
        return date(year, 3, 1)
    return cancelled_on.replace(year=year)


def years_passed() -> Q:
    """Selects the lapsed numbers whose years have passed."""
    today = timezone.localdate()
    year = today.year - profile().dormancy_years
    no_such_day = _is_leap_day(today) and not calendar.isleap(year)
    return Q(cancelled_on__lte=date(year, 2, 28) if no_such_day else today.replace(year=year))


def editions_passed(series: Series) -> Q:
    """Selects the lapsed numbers of a series that have been out of ITU's list long enough.

    An edition published on the very day of a withdrawal may still print the number, so it does
    not count.
    """
    if series == Series.HANDHELD:
        return Q()
    latest = _latest_editions(timezone.localdate())
    return Q(withdrawn_on__lt=latest[1] if len(latest) == 2 else date.min)


@compiled
def _latest_editions(until: date) -> QuerySet[Edition, date]:
    """The days of the last two, the later first."""
    published = Edition.objects.filter(published_on__lte=until)
    return published.values_list("published_on", flat=True)[:2]


def add_edition(published_on: date, *, by: User | None = None) -> bool:
    """Returns whether the edition is new."""
    # It may already be tomorrow in Geneva.
    if published_on > timezone.localdate() + timedelta(days=1):
        raise Refused(_("That date is in the future. Record an edition once it is published."))
    with register_locked():
        _edition, is_new = Edition.objects.get_or_create(published_on=published_on)
        if is_new:
            note_act(ActCode.EDITION_ADDED, by, published_on)
        return is_new


def remove_edition(published_on: date, *, by: User | None = None) -> None:
    """For a date entered by mistake."""
    with register_locked():
        if Edition.objects.filter(published_on=published_on).delete()[0]:
            note_act(ActCode.EDITION_REMOVED, by, published_on)


def _is_leap_day(day: date) -> bool:
    return (day.month, day.day) == (2, 29)
