"""The site's URLs, with an API and pages that exist only to exercise the ground floor."""

from django.db import OperationalError
from django.http import Http404, HttpResponse, JsonResponse
from django.urls import path
from ninja import Router, Schema

from registry import urls
from registry.accounts.access import public
from registry.accounts.models import Role, User
from registry.api import anyone, errors, roles
from registry.api.root import Api
from registry.api.urls import mounted
from registry.errors import InvalidAnswers, Refused
from registry.urls import handler400, handler403, handler404, handler500  # noqa: F401
from registry.web.limits import body_limit, rate_limit

FAILURES = {
    "refused": Refused("The series is full."),
    "invalid": InvalidAnswers({"name": ["Enter a name."]}),
    "missing": Http404(),
    "locked": OperationalError("database is locked"),
    "crash": KeyError("ana@example.org"),
}

router = Router()


class Note(Schema):
    text: str


@router.get("/whoami", auth=anyone)
def whoami(request):
    return str(request.user)


@router.post("/notes", auth=roles(Role.OFFICER), response={200: Note, **errors(403, 422)})
def add_note(request, note: Note):
    return note


@router.get("/undeclared")
def undeclared(request):
    return "secret"


@router.get("/unguarded", auth=None)
def unguarded(request):
    return "secret"


@public
@router.get("/fail/{how}", auth=anyone)
def fail(request, how: str):
    raise FAILURES[how]


@public
@router.get("/look/{value}", auth=anyone)
@rate_limit("lookup")
def look(request, value: str):
    typed = [value, request.GET.get("q", "")]
    return JsonResponse({"typed": typed, "users": User.objects.filter(email__in=typed).count()})


@public
@rate_limit("report")
@body_limit(megabytes=2)
def report(request):
    return HttpResponse(sum(file.size for file in request.FILES.values()))


urlpatterns = [
    path("look/<value>", look),
    path("report", report),
    mounted(Api(router, namespace="sample")),
    path("fail/<how>", fail),
    path("undeclared", lambda request: HttpResponse("secret")),
    *urls.urlpatterns,
]
