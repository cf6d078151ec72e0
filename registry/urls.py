from django.conf.urls.i18n import i18n_patterns
from django.urls import include, path

urlpatterns = i18n_patterns(
    path("", include("lookup.urls")),
    path("", include("applications.urls")),
    path("", include("identities.urls")),
)
