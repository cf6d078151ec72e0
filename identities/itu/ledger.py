"""Where the register and the notifications meet."""

from collections.abc import Iterable
from datetime import datetime

from identities.models import Assignment, NotifiedRecord, StaleNumber


def mark_stale(numbers: Iterable[str]) -> None:
    StaleNumber.objects.bulk_create(
        [StaleNumber(number=number) for number in numbers], ignore_conflicts=True
    )


def may_be_listed(number: str) -> bool:
    """Whether ITU may hold the number, so that it is not withdrawn until ITU is told."""
    return NotifiedRecord.objects.filter(number=number).exists()


def last_told(record: Assignment) -> datetime | None:
    told = NotifiedRecord.objects.filter(number=record.number).first()
    return told.notified_at if told else None
