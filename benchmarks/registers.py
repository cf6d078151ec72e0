"""An installation filled with a fleet, a queue and people."""

from dataclasses import dataclass

from benchmarks.client import WrongAnswer
from benchmarks.databases import vacuum
from benchmarks.installation import Installation
from benchmarks.invention.fleet import Fleet
from benchmarks.plan import waiting_with


@dataclass(frozen=True)
class Register:
    installation: Installation
    fleet: Fleet
    import_seconds: float
    tokens: dict[str, str]
    sessions: dict[str, str]
    """With `tokens`, the header that identifies someone in each role."""
    references: list[str]
    """Of applications that wait to be approved."""


def fill(installation: Installation, fleet: Fleet, approvals: int) -> Register:
    imported = installation.nmid("import-register", fleet.file, "--already-notified")
    if f"Imported: {fleet.size} new" not in imported.output or "Flagged" in imported.output:
        raise WrongAnswer(f"The import said: {imported.output}")
    people = installation.inside("people")
    references = installation.inside("queue", max(waiting_with(fleet.size), approvals), approvals)
    if installation.postgres_url:
        vacuum(installation.postgres_url)
    return Register(installation, fleet, imported.seconds, **people, references=references)
