"""A row of a file, once it has been read."""

from dataclasses import dataclass, field
from datetime import date

from identities.models import Answers, Flag


@dataclass(slots=True)
class Entry:
    number: str
    kind: str
    is_active: bool = True
    assigned_on: date | None = None
    cancelled_on: date | None = None
    """Empty on a cancelled entry whose file gives no usable date."""
    cancel_reason: str = ""
    replaced_by: str = ""
    answers: Answers = field(default_factory=dict)
    flags: dict[str, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    """For the history: doubtful values that no answer can hold."""
    search_keys: list[tuple[int, str]] = field(default_factory=list, repr=False)
    """Always empty. It stays for programs that name it."""
    causes: dict[str, str] = field(default_factory=dict, repr=False)
    """For the report: why an answer is flagged, in words that other rows share."""
    may_have_ended: bool = field(default=False, repr=False)
    """It is active, but only because its date of cancellation was not believed."""
    contradicts_itself: bool = field(default=False, repr=False)
    """It is active, though one of its cells says plainly that it was cancelled."""

    def flag(self, name: str, flag: Flag) -> None:
        self.flags[name] = flag.value

    def assume(self, name: str, remark: str) -> None:
        self.flag(name, Flag.ASSUMED)
        self.remarks.append(remark)
