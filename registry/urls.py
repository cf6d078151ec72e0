from django.conf.urls.i18n import i18n_patterns
from django.urls import include, path

from registry.api.docs import api_docs
from registry.mail.views import demo_mail
from registry.web import health, problems

handler400 = problems.bad_request
handler403 = problems.forbidden
handler404 = problems.not_found
handler429 = problems.too_many_requests
handler500 = problems.server_error

_pages = i18n_patterns(
    path("", include("lookup.urls")),
    path("", include("applications.urls")),
    path("", include("identities.urls")),
    path("supervision/", include("registry.supervision.urls")),
    path("accounts/", include("registry.accounts.urls")),
    path("api/", api_docs, name="api-docs"),
    path("demo/mail/", demo_mail, name="demo-mail"),
)

urlpatterns = [
    *_pages,
    path("", include("registry.api.urls")),
    path("healthz", health.healthz, name="healthz"),
    path("readyz", health.readyz, name="readyz"),
]
