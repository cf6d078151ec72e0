from identities.models.ais import (
    AisFinding,
    AisFindingKind,
    AisFindingState,
    AisLog,
    AisLogPart,
    AisLogState,
    LastHeard,
)
from identities.models.answers import Answers, ParsedAnswers
from identities.models.applicants import Applicant, Contact, FormerMember, Member, MemberRole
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
from identities.models.listing import Cohort, ListEntry
from identities.models.numbers import (
    BlockCursor,
    Edition,
    LapsedNumber,
    WithheldNumber,
    Withholding,
)
from identities.models.search import NameEntry, SearchField, SearchKey
from identities.models.stations import Flag, Holder, Link, LinkRole, Station
from identities.models.uploads import Upload, UploadPart, UploadState
from identities.models.vessels import Vessel

__all__ = [
    "Action",
    "AisFinding",
    "AisFindingKind",
    "AisFindingState",
    "AisLog",
    "AisLogPart",
    "AisLogState",
    "Answers",
    "Applicant",
    "Assignment",
    "Batch",
    "BatchState",
    "BlockCursor",
    "CancelReason",
    "Cohort",
    "Contact",
    "Edition",
    "Event",
    "EventCode",
    "Fault",
    "Finding",
    "Flag",
    "FormerMember",
    "HeldBackNumber",
    "Holder",
    "LapsedNumber",
    "LastHeard",
    "Link",
    "LinkRole",
    "ListEntry",
    "Member",
    "MemberRole",
    "Mention",
    "NameEntry",
    "Notice",
    "ParsedAnswers",
    "Reconciliation",
    "RegisterLock",
    "SearchField",
    "SearchKey",
    "StaleNumber",
    "Station",
    "Upload",
    "UploadPart",
    "UploadState",
    "Vessel",
    "WithheldNumber",
    "Withholding",
]
