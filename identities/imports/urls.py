from django.urls import path

from identities.imports import views

urlpatterns = [
    path("supervision/imports/", views.imports, name="imports"),
    path("supervision/imports/<int:pk>/", views.one_import, name="import"),
    path("supervision/imports/<int:pk>/discard/", views.discard_import, name="import-discard"),
    path("supervision/imports/<int:pk>/refused/", views.refused_rows, name="import-refused"),
    path("supervision/export/", views.export_register, name="export-register"),
    path("clean-up/", views.clean_up_list, name="clean-up"),
    path("clean-up/<int:pk>/accept/", views.accept_flags, name="clean-up-accept"),
]
