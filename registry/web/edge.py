"""The outermost middleware: what is done to every request coming in and answer going out."""

import logging
import secrets
import time

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from registry.logs import request_id
from registry.web.middleware import Middleware
from registry.web.problems import expected_failure, problem
from registry.web.proxies import came_over_plain_http

logger = logging.getLogger("registry.requests")

_CONTENT_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


class EdgeMiddleware(Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        request_id.set(identifier := secrets.token_hex(8))
        _replace_nul(request)
        # The server speaks no TLS itself, so an https site is always behind a proxy that does.
        if settings.SECURE_SSL_REDIRECT and not came_over_plain_http(request):
            request.META["wsgi.url_scheme"] = "https"

        response = self.get_response(request)

        if response.status_code == 405:
            response = _word_not_allowed(request, response)
        response["X-Request-ID"] = identifier
        response.setdefault("Content-Security-Policy", _CONTENT_POLICY)
        response.setdefault("Cache-Control", "no-store")
        _log(request, response.status_code, time.perf_counter() - started)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return expected_failure(request, error)


def _replace_nul(request: HttpRequest) -> None:
    """PostgreSQL rejects NUL, so views get it as any other character that cannot be read."""
    if "\0" in request.path_info:
        request.path = request.path.replace("\0", "\ufffd")
        request.path_info = request.path_info.replace("\0", "\ufffd")
    if query := request.META.get("QUERY_STRING"):
        request.META["QUERY_STRING"] = query.replace("\0", "%00").replace("%00", "%EF%BF%BD")


def _word_not_allowed(request: HttpRequest, bare: HttpResponse) -> HttpResponse:
    worded = problem(request, 405)
    for header, value in bare.items():
        if header not in ("Content-Type", "Content-Length"):
            worded[header] = value
    return worded


def _log(request: HttpRequest, status: int, seconds: float) -> None:
    level = logging.WARNING if status >= 500 else logging.INFO
    if logger.isEnabledFor(level):
        # The route's pattern, since the address itself can hold a name or a reset key.
        route = request.resolver_match.route if request.resolver_match else None
        facts = {"method": request.method, "route": route, "status": status}
        logger.log(level, "request", extra={"facts": facts | {"ms": round(seconds * 1000, 1)}})
