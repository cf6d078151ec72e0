"""What a supervisor does with an uploaded file. `upload_job` does the slow part."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from datetime import timedelta

from django.core.files import File
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from identities.imports.importer import Options
from identities.models import Upload, UploadPart, UploadState
from registry.accounts.models import User
from registry.errors import Refused

KEPT_DAYS = 7
_PART_BYTES = 1024 * 1024


@transaction.atomic
def receive(file: "File[bytes]", by: User) -> Upload:
    upload = Upload.objects.create(
        name=file.name or "",
        size=file.size,
        uploaded_by=by,
        asked_by=by,
        language=get_language() or "",
    )
    store(upload, file.chunks(_PART_BYTES))
    return upload


def ask(upload: Upload, turn: int, state: UploadState, options: Options, by: User) -> None:
    """For another check, or for the import, of the upload as it was at that turn."""
    waiting = Upload.objects.filter(pk=upload.pk, turn=turn, state=UploadState.CHECKED)
    if not waiting.update(
        state=state,
        options=asdict(options),
        asked_by=by,
        language=get_language(),
        turn=F("turn") + 1,
        runs=0,
        problem="",
    ):
        raise Refused(_("This file has moved on since that page was shown."))


@transaction.atomic
def discard(upload: Upload) -> None:
    """Removes the file. An import that has begun is not stopped."""
    unused = (UploadState.CHECKING, UploadState.CHECKED)
    if Upload.objects.filter(pk=upload.pk, state__in=unused).update(state=UploadState.DISCARDED):
        _forget_content(upload)


def forget_old() -> None:
    """Files hold personal data, so only an upload's name and counts are kept for long."""
    old = Upload.objects.filter(uploaded_at__lt=timezone.now() - timedelta(days=KEPT_DAYS))
    for upload in old.filter(state=UploadState.CHECKED):
        discard(upload)
    for upload in old.filter(state=UploadState.IMPORTED, report__has_key="rows"):
        _forget_content(upload)


def store(upload: Upload, pieces: Iterable[bytes], *, of_refused_rows: bool = False) -> None:
    upload.parts.filter(of_refused_rows=of_refused_rows).delete()
    for piece in pieces:
        UploadPart.objects.create(upload=upload, of_refused_rows=of_refused_rows, content=piece)


def stored(upload: Upload, *, of_refused_rows: bool = False) -> Iterator[bytes]:
    parts = upload.parts.filter(of_refused_rows=of_refused_rows).order_by("pk")
    for pk in list(parts.values_list("pk", flat=True)):
        yield from map(bytes, parts.filter(pk=pk).values_list("content", flat=True))


def _forget_content(upload: Upload) -> None:
    counts = {name: value for name, value in upload.report.items() if isinstance(value, int)}
    Upload.objects.filter(pk=upload.pk).update(layout={}, report=counts, problem="")
    upload.parts.all().delete()
