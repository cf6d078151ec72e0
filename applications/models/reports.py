from django.conf import settings
from django.db import models
from django.utils import timezone

from identities.models import Assignment


class Report(models.Model):
    """Word from the public that a number is in wrong use, or from a rescuer that a record is."""

    number = models.CharField(max_length=9)
    record = models.ForeignKey(Assignment, models.PROTECT, null=True, related_name="reports")
    text = models.TextField()
    contact = models.CharField(max_length=254, blank=True)
    rescuer = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    made_at = models.DateTimeField(default=timezone.now)
    closed_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    closed_at = models.DateTimeField(null=True, db_index=True)
    outcome = models.TextField(blank=True)
