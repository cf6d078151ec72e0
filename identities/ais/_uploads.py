"""A supervisor's log, from its upload to the end of its job."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from django.core.files import File
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from identities.ais._logs import Progress, open_log
from identities.ais.checking import _check, _save, _saved_among
from identities.db.lock import register_locked
from identities.models import AisLog, AisLogState
from registry.accounts.models import User
from registry.errors import Refused
from registry.jobs._progress import alone_at, told_of
from registry.language import current_language
from registry.tables.limits import MEGABYTE

_MOST_RUNS = 3


@transaction.atomic
def receive(file: "File[bytes]", by: User) -> AisLog:
    row = AisLog.objects.create(
        name=file.name or "", size=file.size, uploaded_by=by, language=current_language()
    )
    for piece in file.chunks(MEGABYTE):
        row.parts.create(content=piece)
    return row


def per_cent_read(row: AisLog) -> int | None:
    """None while no job is at work on it."""
    told = told_of(_key(row))
    return 100 * told[0] // told[1] if told else None


def work_on(pk: int) -> None:
    row = _waiting(pk).first()
    if row is None:
        return
    with alone_at(_key(row), 0, 1) as progress, translation.override(row.language):
        if progress and _waiting(pk).update(runs=F("runs") + 1):
            try:
                _run(row, lambda done, total: progress(done, max(total, 1)))
            except Refused as refusal:
                _end(row, AisLogState.REFUSED, str(refusal))


def _run(row: AisLog, progress: Progress) -> None:
    if row.runs >= _MOST_RUNS:
        raise Refused(_("The job stopped several times, and changed nothing. Try it again."))
    with tempfile.NamedTemporaryFile(prefix="nmid-ais-") as file:
        file.writelines(_content(row))
        file.flush()
        log = open_log(Path(file.name), row.name)
        check = None if _saved_among([log]) else _check([log], progress)
    with register_locked():
        if check is None or _saved_among([log]):
            _end(row, AisLogState.REPEATED)
        elif still := _waiting(row.pk).first():
            _save(check, [(log, still)])
            row.parts.all().delete()


@transaction.atomic
def _end(row: AisLog, state: AisLogState, problem: str = "") -> None:
    """The file goes as soon as it is read, since it holds positions."""
    _waiting(row.pk).update(state=state, problem=problem)
    row.parts.all().delete()


def _content(row: AisLog) -> Iterator[bytes]:
    for pk in list(row.parts.order_by("pk").values_list("pk", flat=True)):
        yield from map(bytes, row.parts.filter(pk=pk).values_list("content", flat=True))


def _waiting(pk: int) -> QuerySet[AisLog]:
    return AisLog.objects.filter(pk=pk, state=AisLogState.CHECKING)


def _key(row: AisLog) -> str:
    return f"ais-log:{row.pk}"
