"""Every page in the catalogue, and what each of its forms answers when it is filled in badly."""

from functools import cache
from urllib.parse import urljoin

from django.test import RequestFactory
from django.utils import translation

from registry.web.problems import problem
from tests.sweeps.awkward import WITH_NUL
from tests.sweeps.callers import undone
from tests.sweeps.catalogue import visits
from tests.sweeps.markup import markup_of
from tests.sweeps.who_may import WHO_MAY

ANNEX_FORMS = ("step", "first-page", "counter-new", "counter-change", "correct", "mend")
_PROBLEMS = (400, 403, 404, 405, 409, 411, 413, 429, 500, 503)


def is_page(response):
    return response["Content-Type"].startswith("text/html") and not response.streaming


@cache
def opened(world, language):
    """Each visit that can be opened, with the response that it ends at."""
    readable = [visit for visit in visits(world) if "GET" in WHO_MAY[visit.route][1]]
    return [(visit, _open(world, visit, language)) for visit in readable]


def _open(world, visit, language):
    with undone():
        return world.callers[visit.who].ask("GET", visit.path(language), follow=True)


def submit(world, visit, page, form, data):
    """Sends a form of a page, and returns the response that it ends at."""
    address = urljoin(page.request["PATH_INFO"], form.action)
    caller = world.callers[visit.who]
    return caller.ask(form.method, address, form.hidden | data, follow=True)


def every_state(world, language):
    """Yields a name and a response for each page, error states and error pages included."""
    tried = set()
    for visit, page in opened(world, language):
        if not (is_page(page) and visit.path(language).startswith(f"/{language}/")):
            continue
        yield f"{visit.path(language)} as {visit.who}", page
        for form in markup_of(page).forms:
            kind = (visit.route, *form.boxes, *form.values, str(form.buttons))
            if kind not in tried:
                tried.add(kind)
                yield from _badly_filled(world, visit, page, form)
    for status in _PROBLEMS:
        with translation.override(language):
            yield f"error {status}", problem(RequestFactory().get(f"/{language}/"), status)


def _badly_filled(world, visit, page, form):
    wrong = dict.fromkeys(form.values, WITH_NUL)
    fillings = [{}, wrong] if wrong else [{}]
    # A step's other buttons save and leave, without judging what was typed.
    for button in [{}] if visit.route in ANNEX_FORMS else form.buttons:
        for data in fillings:
            with undone():
                response = submit(world, visit, page, form, data | button)
            if is_page(response):
                yield f"{page.request['PATH_INFO']} with {data | button}", response
    if form.method == "POST" and visit.sends and visit.route not in ANNEX_FORMS:
        with undone():
            response = submit(world, visit, page, form, visit.sends)
        if is_page(response):
            yield f"{page.request['PATH_INFO']} sent", response
