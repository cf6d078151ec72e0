"""Error answers: a styled page for people, and JSON under /api/."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from registry.context import site

_WORDING = {
    400: (_("We could not read that request"), _("Check the address, then try again.")),
    401: (_("A token is needed"), _("Send an API token that has not expired or been revoked.")),
    403: (_("You do not have access"), _("Your account is not allowed to do this.")),
    404: (_("Page not found"), _("Nothing was found at this address.")),
    405: (_("That cannot be done here"), _("This address does not take that kind of request.")),
    409: (_("That cannot be done now"), _("Go back, reload the page and try again.")),
    411: (_("We could not read that request"), _("The request must state its length.")),
    413: (_("That is too large"), _("Go back and send less at a time.")),
    429: (_("Too many requests"), _("Wait a little, then try again.")),
    500: (_("Something went wrong"), _("The fault is ours and was recorded. Try again later.")),
    503: (_("The registry is busy"), _("Try again in a minute.")),
}


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def problem(
    request: HttpRequest, status: int, detail: str = "", *, retry_after: int | None = None
) -> HttpResponse:
    heading, advice = _WORDING.get(status, _WORDING[400])
    detail = detail or str(advice)
    response: HttpResponse
    if is_api(request):
        response = JsonResponse({"detail": detail}, status=status)
    else:
        context = {
            "heading": heading,
            "detail": detail,
            "request_id": getattr(request, "id", "") if status >= 500 else "",
        }
        # Knowing who is signed in takes the database, which may be the very thing that failed.
        knows_user = status < 500 and hasattr(request, "user")
        page = render_to_string(
            "errors/problem.html", site(request) | context, request if knows_user else None
        )
        response = HttpResponse(page, status=status)
    if retry_after is not None:
        response["Retry-After"] = retry_after
    return response


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return problem(request, 400)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return problem(request, 403)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("The form has expired, or cookies are blocked. Go back, reload it and try again.")
    return problem(request, 403, str(advice))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return problem(request, 404)


def server_error(request: HttpRequest) -> HttpResponse:
    return problem(request, 500)
