"""Comparing logs with the register, and saving the result."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from django.utils.translation import gettext as _
from more_itertools import chunked, unique_everseen

from identities.ais._comparing import by_tenure, findings_of
from identities.ais._history import periods_of
from identities.ais._latest import Latest
from identities.ais._logs import Log, Progress, open_log
from identities.ais._pointing import point
from identities.ais._saving import save_findings, save_latest
from identities.ais._settling import close_settled, settled_among, withholdings_among
from identities.ais._traffic import NUMBERS_A_QUERY, Tallies, Traffic
from identities.db.lock import register_locked
from identities.models import AisFinding, AisFindingState, AisLog, AisLogState
from registry.accounts.acts import note_act
from registry.accounts.models import ActCode
from registry.errors import Refused
from registry.language import labelled

_MESSAGES_AT_ONCE = 20_000


@dataclass
class Summary:
    messages: int = 0
    undated: int = 0
    """Messages with no time, which were compared with the register as it is now."""
    unreadable: int = 0
    ours: int = 0
    """The numbers heard that are this administration's or impossible."""
    agreeing: int = 0
    others: int = 0
    findings: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    opened: int = 0
    closed: int = 0
    """With `opened`, what saving did to the work list."""


@dataclass
class Check:
    summary: Summary
    findings: list[AisFinding]
    """By number, and not saved. One that needs no officer has the state `closed`."""
    repeated: list[str] = field(default_factory=list)
    """The names of the logs that saving passed over, because they were saved before."""
    _latest: dict[int, Latest] = field(default_factory=dict)


def check_logs(paths: Sequence[Path], *, save: bool = False) -> Check:
    """All the logs are one body of traffic. Nothing is changed without `save`."""
    logs = list(unique_everseen(map(open_log, paths), key=lambda log: log.digest))
    saved = _saved_among(logs) if save else []
    new = [log for log in logs if log not in saved]
    check = _check(logs)
    if save and new:
        of_new = _check(new) if saved else check
        _save(of_new, [(log, AisLog(name=_storable(log.name), size=log.size)) for log in new])
        check.summary.opened, check.summary.closed = of_new.summary.opened, of_new.summary.closed
    check.repeated = [log.name for log in saved]
    return check


def _saved_among(logs: list[Log]) -> list[Log]:
    rows = AisLog.objects.filter(digest__in=[log.digest for log in logs])
    digests = set(rows.values_list("digest", flat=True))
    return [log for log in logs if log.digest in digests]


def _check(logs: list[Log], progress: Progress = lambda done, total: None) -> Check:
    traffic = Traffic()
    for log in logs:
        before = traffic.messages
        for messages in chunked(log.messages(progress), _MESSAGES_AT_ONCE):
            traffic.add(messages)
        if traffic.messages == before:
            cause = _("It holds no AIS message that can be read. Lines passed over: %(count)d.")
            raise Refused(labelled(log.name, cause % {"count": log.unreadable}))
    unreadable = sum(log.unreadable for log in logs)
    summary = Summary(traffic.messages, traffic.undated, unreadable, others=traffic.count_of_others)
    summary.notes = [note for log in logs for note in log.notes]
    check = Check(summary, [])
    for heard in traffic.drain():
        _compare(heard, traffic, check)
    for finding in settled_among(check.findings, check._latest):
        finding.state = AisFindingState.CLOSED
    summary.findings = dict(Counter(str(each.kind) for each in check.findings))
    return check


def _compare(heard: dict[str, Tallies], traffic: Traffic, check: Check) -> None:
    periods, withheld = periods_of(list(heard), traffic.now), withholdings_among(list(heard))
    findings: list[AisFinding] = []
    for number, tallies in heard.items():
        before = len(findings)
        for said in by_tenure(tallies, periods[number]):
            findings += findings_of(number, said, withheld[number])
            if record := said[-1].period.record:
                latest = Latest.of(said, traffic.is_dated(said[-1].tally.last))
                check._latest[record.pk] = latest.after(check._latest.get(record.pk))
        check.summary.agreeing += len(findings) == before
    for finding in findings:
        finding.is_dated = traffic.is_dated(finding.last_heard_at.timestamp())
    point(findings)
    check.summary.ours += len(heard)
    check.findings += findings


def _save(check: Check, rows: list[tuple[Log, AisLog]]) -> None:
    """All or nothing, so that a job that is killed can run again."""
    with register_locked():
        if _saved_among([log for log, _row in rows]):
            raise Refused(_("Someone else has just saved the same log. Nothing more was saved."))
        save_latest(check._latest)
        check.summary.opened = save_findings(
            [each for each in check.findings if each.is_unresolved]
        )
        standing = AisFinding.objects.standing().iterator(NUMBERS_A_QUERY)
        check.summary.closed = close_settled(standing)
        for log, row in rows:
            row.digest, row.state, row.summary = (
                log.digest,
                AisLogState.SAVED,
                asdict(check.summary),
            )
            row.save()
            note_act(ActCode.AIS_SAVED, row.uploaded_by, row.name)


def _storable(name: str) -> str:
    """A file's name need not be text."""
    return name.encode(errors="replace").decode()[:255]
