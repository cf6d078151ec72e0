from django.urls import path

from identities.itu.views import batch, downloads, overview, reconcile

urlpatterns = [
    path("", overview.overview, name="itu-batches"),
    path("prepare/", overview.prepare, name="itu-prepare"),
    path("held-back/", overview.held_back, name="itu-held-back"),
    path("fields/", overview.fields, name="itu-fields"),
    path("form/", downloads.ship_form, name="itu-ship-form"),
    path("reconcile/", reconcile.upload, name="itu-reconcile"),
    path("reconcile/<int:pk>/", reconcile.report, name="itu-reconciliation"),
    path("batches/<int:pk>/", batch.batch_page, name="itu-batch"),
    path("batches/<int:pk>/file/", downloads.text_file, name="itu-batch-file"),
    path("batches/<int:pk>/workbook/", downloads.workbook, name="itu-batch-workbook"),
    path("batches/<int:pk>/note/", downloads.note, name="itu-batch-note"),
    path("notices/<int:pk>/form/", downloads.notice_form, name="itu-notice-form"),
]
