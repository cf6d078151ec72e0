from django.db import models
from django.utils import timezone


class StaleNumber(models.Model):
    """A number whose record has changed since it was last compared with what ITU was told."""

    number = models.CharField(max_length=9, primary_key=True)
    since = models.DateTimeField(default=timezone.now)


class NotifiedRecord(models.Model):
    """What ITU was last told about a number."""

    number = models.CharField(max_length=9, primary_key=True)
    line = models.TextField()
    notified_at = models.DateTimeField(null=True)
