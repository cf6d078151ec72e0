from datetime import timedelta

import pytest
from django.db.models import Q
from django.utils import timezone

from identities.models import Assignment, Holder
from registry.db._compiled import compiled
from tests.support.records import cancel, make_ship

pytestmark = pytest.mark.django_db


def test_each_call_has_its_own_values_in_their_places():
    one, two, three = (make_ship() for _ship in range(3))

    @compiled
    def numbers(ids, other):
        fits = Q(number=other) | Q(pk__in=ids, station__kind="ship")
        return Assignment.objects.filter(fits).order_by("pk").values_list("number", flat=True)

    assert numbers([one.pk], two.number) == [one.number, two.number]
    assert numbers([three.pk], "' OR '%s'='%s") == [three.number]
    assert numbers([three.pk, one.pk], "") == [one.number, three.number]
    assert numbers([], two.number) == [two.number]
    assert numbers.count([one.pk, two.pk], three.number) == 3
    inside = Assignment.objects.filter(number__in=numbers.subquery([one.pk], two.number))
    assert list(inside.exclude(number=one.number)) == [two]


def test_rows_times_and_dates_are_as_the_orm_gives_them():
    cancel(make_ship())

    def holders(moment):
        return Holder.objects.filter(started_at__gte=moment)

    def endings(day):
        return Assignment.objects.filter(cancelled_on=day).values_list("pk", "cancelled_on")

    began = timezone.localtime(Holder.objects.get().started_at)
    [ours], [theirs] = compiled(holders)(began), holders(began)
    for field in Holder._meta.concrete_fields:
        assert getattr(ours, field.attname) == getattr(theirs, field.attname)
    assert compiled(holders)(began + timedelta(microseconds=1)) == []
    day = Assignment.objects.get().cancelled_on
    assert compiled(endings)(day) == [(Assignment.objects.get().pk, day)]


def test_related_rows_are_refused():
    with pytest.raises(TypeError, match="related"):
        compiled(Assignment.objects.whole)()
