# ruff: noqa: DJ001 (NULL keeps what is unknown out of a report's filters and counts)

from collections.abc import Container
from typing import Any, ClassVar

from django.db import models
from django.db.models import Q

from identities.models.answers import Answers, column_values
from identities.models.stations import Station

_ANSWERS = (
    *("name", "call_sign", "general_class", "individual_class", "length_m", "gross_tonnage"),
    *("persons", "official_number", "imo_number", "hull_colour", "home_port"),
)
_LIMITS = {"length_m": (0.5, 999), "gross_tonnage": (0, 9_999_999), "persons": (0, 9999)}


class Vessel(models.Model):
    """A ship's particulars as columns, to filter, sort and add up.

    Its station's answers are their source. `identities.register` writes both.
    """

    ANSWERS: ClassVar[tuple[str, ...]] = _ANSWERS
    """Each has a column of the same name."""
    IDENTIFIERS: ClassVar[tuple[str, ...]] = ("call_sign", "official_number", "imo_number")
    """Those that no two ships should share."""
    LIMITS: ClassVar[dict[str, tuple[float, int]]] = _LIMITS

    station = models.OneToOneField(Station, models.PROTECT, primary_key=True, related_name="vessel")
    name = models.CharField(max_length=100, null=True)
    call_sign = models.CharField(max_length=20, null=True)
    general_class = models.CharField(max_length=2, null=True)
    individual_class = models.CharField(max_length=3, null=True)
    length_m = models.FloatField(null=True)
    gross_tonnage = models.FloatField(null=True)
    persons = models.SmallIntegerField(null=True)
    official_number = models.CharField(max_length=20, null=True)
    imo_number = models.CharField(max_length=7, null=True)
    hull_colour = models.CharField(max_length=40, null=True)
    home_port = models.CharField(max_length=80, null=True)

    class Meta:
        indexes = [models.Index(fields=[name], name=f"vessel_{name}") for name in _ANSWERS]
        constraints = [
            models.CheckConstraint(
                condition=Q(**{f"{name}__range": limits}), name=f"vessel_{name}_in_range"
            )
            for name, limits in _LIMITS.items()
        ]

    def __str__(self) -> str:
        return self.name or f"Vessel {self.pk}"

    @classmethod
    def details_in(cls, particulars: Answers, flags: Container[str]) -> dict[str, Any]:
        return dict(zip(_ANSWERS, column_values(_ANSWERS, particulars, flags), strict=True))
