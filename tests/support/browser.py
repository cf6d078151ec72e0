"""Chromium, for a real site or for pytest-django's `live_server`."""

import pytest
from django.conf import settings

from tests.support.chromium import find_chromium, launch_chromium
from tests.support.people import signed_in


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        pytest.skip("Chromium was not found on PATH")
    with launch_chromium() as chromium:
        yield chromium


@pytest.fixture
def new_page(browser):
    """Opens a page with cookies of its own. Options are those of playwright's `new_context`.

    Given a user of this process's database, the page is signed in to `live_server`.
    """
    contexts = []

    def open_page(user=None, **options):
        contexts.append(context := browser.new_context(**options))
        if user:
            name = settings.SESSION_COOKIE_NAME
            cookie = {"name": name, "value": signed_in(user).cookies[name].value, "path": "/"}
            context.add_cookies([cookie | {"domain": host} for host in ("localhost", "127.0.0.1")])
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()
