"""Whole records and those who may act on them, fetched sooner than the ORM would."""

from collections.abc import Sequence
from typing import Any

from identities.models import Assignment, Holder, Station
from registry.accounts.models import User
from registry.db.sql import Columns, fetch, marks

_ASSIGNMENT, _STATION = Columns(Assignment, "a"), Columns(Station, "s")
_HOLDER = Columns(Holder, "h")
_FROM = "identities_assignment a JOIN identities_station s ON s.id = a.station_id"
_WITHOUT_HOLDER = f"SELECT {_ASSIGNMENT}, {_STATION} FROM {_FROM}"
_WHOLE = (
    f"SELECT {_ASSIGNMENT}, {_STATION}, {_HOLDER} FROM {_FROM} "
    "JOIN identities_holder h ON h.id = a.holder_id"
)
_USER = Columns(User, "u")
_MEMBERS = (
    f"SELECT {_USER} FROM identities_member m JOIN accounts_user u ON u.id = m.user_id "
    "WHERE m.applicant_id = %s ORDER BY m.id"
)
_BEYOND_ANY_ID = 2**63
_NEWEST_FIRST = "ORDER BY a.cancelled_on DESC NULLS FIRST, a.id DESC"


def records_of(number: str) -> list[Assignment]:
    """Every assignment of a number: active ones first, and then the newest."""
    return _records("a.number = %s", [number])


def _public_records_of(number: str) -> list[Assignment]:
    """The same, without the holders, whom the public is never shown."""
    return _records("a.number = %s", [number], whole=False)


def _records_of_numbers(numbers: Sequence[str]) -> list[Assignment]:
    """Every assignment of the numbers, in the same order."""
    return _records(f"a.number IN ({marks(numbers)})", numbers) if numbers else []


def records_of_stations(station_ids: Sequence[int]) -> list[Assignment]:
    """Every assignment of the stations, in the same order."""
    return _records(f"a.station_id IN ({marks(station_ids)})", station_ids) if station_ids else []


def _public_records_of_stations(station_ids: Sequence[int]) -> list[Assignment]:
    """The same, without the holders, whom the public is never shown."""
    condition = f"a.station_id IN ({marks(station_ids)})"
    return _records(condition, station_ids, whole=False) if station_ids else []


def records_with_ids(ids: Sequence[int]) -> list[Assignment]:
    """In the order of the ids."""
    found = {each.pk: each for each in _records(f"a.id IN ({marks(ids)})", ids)} if ids else {}
    return [found[pk] for pk in ids]


def _record_with_id(pk: int) -> Assignment | None:
    return next(iter(_records("a.id = %s", [pk])), None) if pk < _BEYOND_ANY_ID else None


def records_sharing(record: Assignment) -> list[Assignment]:
    """Every assignment of its number or its station, in the same order."""
    return _records("a.number = %s OR a.station_id = %s", [record.number, record.station_id])


def _records(condition: str, params: Sequence[Any], *, whole: bool = True) -> list[Assignment]:
    records, select = [], _WHOLE if whole else _WITHOUT_HOLDER
    for row in map(iter, fetch(f"{select} WHERE {condition} {_NEWEST_FIRST}", params)):
        record = _ASSIGNMENT.take(row)
        related = record._state.fields_cache
        related["station"] = _STATION.take(row)
        if whole:
            related["holder"] = _HOLDER.take(row)
        records.append(record)
    return records


def members_of(applicant_id: int | None) -> list[User]:
    """The accounts that may act for an applicant, the earliest first."""
    rows = fetch(_MEMBERS, [applicant_id]) if applicant_id else []
    return [_USER.take(iter(row)) for row in rows]
