from django.urls import URLResolver, path
from django.views.decorators.http import require_safe
from django.views.generic import RedirectView

from registry.accounts.access import public
from registry.api.root import Api, api


def mounted(site_api: Api) -> URLResolver:
    """The API's routes. They pass the pages' rule, since each operation checks its own."""
    routes, application, namespace = site_api.urls
    for route in routes:
        assert route.callback
        if route.name == "openapi-json":
            route.callback = require_safe(route.callback)
        public(route.callback)
    return path("api/v1/", (routes, application, namespace))


urlpatterns = [
    path(
        "api/v1/docs",
        public(require_safe(RedirectView.as_view(pattern_name="api-docs"))),
        name="api-docs-shortcut",
    ),
    mounted(api),
]
