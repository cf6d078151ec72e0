from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from registry.accounts.access import public


@public
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    """The site can serve."""
    return JsonResponse({"status": "ok"})
