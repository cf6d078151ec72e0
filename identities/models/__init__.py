from identities.models.assignments import Assignment, CancelReason
from identities.models.history import Event, EventCode, RegisterLock
from identities.models.itu import NotifiedRecord, StaleNumber
from identities.models.numbers import (
    BlockCursor,
    Edition,
    LapsedNumber,
    WithheldNumber,
    Withholding,
)
from identities.models.search import SearchField, SearchKey
from identities.models.stations import Answers, Flag, Holder, Link, LinkRole, Station

__all__ = [
    "Answers",
    "Assignment",
    "BlockCursor",
    "CancelReason",
    "Edition",
    "Event",
    "EventCode",
    "Flag",
    "Holder",
    "LapsedNumber",
    "Link",
    "LinkRole",
    "NotifiedRecord",
    "RegisterLock",
    "SearchField",
    "SearchKey",
    "StaleNumber",
    "Station",
    "WithheldNumber",
    "Withholding",
]
