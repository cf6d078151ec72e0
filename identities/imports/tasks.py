from django.utils.translation import gettext_lazy as _

from identities.imports import upload_job, uploads
from identities.imports.progress import position_of
from identities.models import Upload
from registry.jobs import job, start_soon


@job("work-on-upload", _("Check or import an uploaded register"), retries=0)
def work_on_upload(pk: int) -> None:
    upload_job.work_on(pk)


@job("sweep-uploads", _("Resume imports and remove old uploads"), retries=0)
def sweep_uploads() -> None:
    for upload in Upload.objects.filter(state__in=Upload.BUSY):
        if position_of(upload) is None:
            start_soon(work_on_upload, upload.pk)
    uploads.forget_old()
