"""Which record answers for a number, and to whom."""

from django.contrib.auth.models import AnonymousUser

from identities.db.queries import _public_records_of, members_of, records_of
from identities.models import Assignment
from registry.accounts.models import User

Reader = User | AnonymousUser


def reads_everything(reader: Reader) -> bool:
    return reader.is_authenticated and reader.reads_everything


def holds(reader: Reader, record: Assignment) -> bool:
    if not reader.is_authenticated:
        return False
    return record.holder.ended_at is None and reader in members_of(record.holder.applicant_id)


def record_for(reader: Reader, number: str) -> Assignment | None:
    """The one record that the public or an owner may learn of.

    Only the latest assignment can be public: a number reused undisclosed must not read as
    cancelled.
    """
    records = records_of(number) if reader.is_authenticated else _public_records_of(number)
    if records and records[0].is_public:
        return records[0]
    return next((record for record in records if holds(reader, record)), None)
