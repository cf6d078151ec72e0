"""Words each exception of an operation as JSON."""

from collections import defaultdict

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from ninja.errors import AuthenticationError, HttpError, ValidationError

from registry.errors import InvalidAnswers
from registry.web.problems import problem


def failure_response(request: HttpRequest, error: Exception) -> HttpResponse:
    match error:
        case InvalidAnswers():
            return JsonResponse({"detail": str(error), "errors": error.errors}, status=422)
        case ValidationError():
            return failure_response(request, _by_field(error))
        case AuthenticationError():
            response = problem(request, 401)
            response["WWW-Authenticate"] = "Bearer"
            return response
        # ninja wraps whatever the parser raises.
        case HttpError(__cause__=InvalidAnswers() as invalid):
            return failure_response(request, invalid)
        case HttpError(status_code=400, __cause__=ValueError() | RecursionError()):
            return problem(request, 400, _("The body of the request is not valid JSON."))
        case HttpError():
            return problem(request, error.status_code, str(error))
    # The rest are answered as on pages, by the site's error handlers.
    raise error


def _by_field(error: ValidationError) -> InvalidAnswers:
    messages = defaultdict(list)
    for fault in error.errors:
        source, *path = fault["loc"]
        # Inside a body, the first step is the name of the operation's parameter.
        steps = path[1:] if source == "body" else path
        messages[".".join(map(str, steps)) or source].append(fault["msg"])
    return InvalidAnswers(messages)
