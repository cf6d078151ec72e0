"""Chromium, for a real site or for pytest-django's `live_server`."""

import shutil
from contextlib import contextmanager

import pytest
from django.conf import settings

from tests.support.people import signed_in

_NO_OUTSIDE_REQUESTS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
]


def find_chromium():
    # The headless shell opens a page in two thirds of the time.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def launch_chromium():
    from playwright.sync_api import sync_playwright

    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright runs an event loop in this thread, which the ORM takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        yield playwright.chromium.launch(executable_path=find_chromium(), args=_NO_OUTSIDE_REQUESTS)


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
