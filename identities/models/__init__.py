from identities.models.assignments import Assignment, CancelReason
from identities.models.history import Event, EventCode, RegisterLock
from identities.models.itu import (
    Action,
    Batch,
    BatchState,
    Fault,
    Finding,
    HeldBackNumber,
    Mention,
    Notice,
    Reconciliation,
    StaleNumber,
)
from identities.models.numbers import (
    BlockCursor,
    Edition,
    LapsedNumber,
    WithheldNumber,
    Withholding,
)
from identities.models.search import SearchField, SearchKey
from identities.models.stations import Answers, Flag, Holder, Link, LinkRole, Station
from identities.models.uploads import Upload, UploadPart, UploadState

__all__ = [
    "Action",
    "Answers",
    "Assignment",
    "Batch",
    "BatchState",
    "BlockCursor",
    "CancelReason",
    "Edition",
    "Event",
    "EventCode",
    "Fault",
    "Finding",
    "Flag",
    "HeldBackNumber",
    "Holder",
    "LapsedNumber",
    "Link",
    "LinkRole",
    "Mention",
    "Notice",
    "Reconciliation",
    "RegisterLock",
    "SearchField",
    "SearchKey",
    "StaleNumber",
    "Station",
    "Upload",
    "UploadPart",
    "UploadState",
    "WithheldNumber",
    "Withholding",
]
