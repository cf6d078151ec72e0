"""Every page and error state in Chromium: axe, a narrow screen, and the content policy."""

import re
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.contrib.staticfiles import finders
from django.http import HttpResponse

from tests.support.chromium import find_chromium, launch_chromium
from tests.sweeps.markup import markup_of
from tests.sweeps.pages import every_state

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not find_chromium(), reason="Chromium was not found on PATH"),
]

_WIDTH = 320
_TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
# Contrast takes axe longer than all else, and follows from an element's kind and its parents'.
_AXE = """async tags => {
    await import("/static/axe.js");
    const places = new Map();
    for (const element of document.querySelectorAll("*")) {
        const place = [
            places.get(element.parentElement), element.tagName, element.getAttribute("class"),
            element.getAttributeNames().sort(), element.checkVisibility(),
            [...element.childNodes].some(node => node.nodeValue?.trim()),
        ].join();
        if (!(place in sessionStorage)) {
            sessionStorage[place] = sessionStorage.length;
            element.dataset.newPlace = "";
        }
        places.set(element, sessionStorage[place]);
    }
    axe.configure({rules: [{id: "color-contrast", selector: "[data-new-place]"}]});
    const found = await axe.run({runOnly: tags, resultTypes: ["violations"], selectors: false});
    return found.violations.map(rule => `${rule.id}: ${rule.nodes[0].html}`);
}"""


@contextmanager
def _serving(responses):
    """Serves responses as they were given, since only this thread can see the world's rows."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            is_static = self.path.startswith("/static/")
            response = _static(self.path) if is_static else responses[int(self.path[1:])]
            self.send_response(200)
            for header in response.items():
                self.send_header(*header)
            self.end_headers()
            with suppress(ConnectionError):  # the browser has moved on, and wants no icon
                self.wfile.write(response.content)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def _static(path):
    name = path.removeprefix("/static/")
    content = AXE_SCRIPT if name == "axe.js" else Path(finders.find(name)).read_bytes()
    return HttpResponse(
        content, _TYPES[Path(name).suffix], headers={"Cache-Control": "max-age=600"}
    )


def _faults_in(states, *, with_axe=True):
    """Every page is measured. axe skips one whose every element it has met in the same place."""
    faults, met, heard = [], set(), []
    with _serving([page for _name, page in states]) as site, launch_chromium() as browser:
        tab = browser.new_page(viewport={"width": _WIDTH, "height": 640})
        tab.on("console", lambda said: said.type == "error" and heard.append(said.text))
        tab.on("pageerror", lambda error: heard.append(f"script: {error}"))
        tab.on("request", lambda r: r.url.startswith(site) or heard.append(f"outside: {r.url}"))
        for index, (name, page) in enumerate(states):
            tab.goto(f"{site}/{index}")
            if (width := tab.evaluate("document.documentElement.scrollWidth")) > _WIDTH:
                heard.append(f"scrolls sideways: {width} px")
            if with_axe and not (shape := markup_of(page).shape) <= met:
                met |= shape
                heard += tab.evaluate(_AXE, _TAGS)
            faults += [f"{name}: {fault}" for fault in heard]
            heard.clear()
    return faults


def _distinct(states):
    """Leaves out a page that brings no new heading, field, or element in a new place."""
    kept, met = [], set()
    for name, page in states:
        markup = markup_of(page)
        heading = re.sub(r"[0-9]", "", page.text.partition("<h1")[2].partition("</h1>")[0])
        parts = {heading, *markup.shape, *(box for form in markup.forms for box in form.boxes)}
        if not parts <= met:
            met |= parts
            kept.append((name, page))
    return kept


@pytest.mark.parametrize("language", ["en", "fr"])
def test_every_page_is_accessible_fits_a_phone_and_keeps_to_the_policy(world, language):
    states = _distinct(every_state(world, language))
    assert not [name for name, page in states if f'<html lang="{language}">' not in page.text]
    assert sum('class="error-summary"' in page.text for _name, page in states) > 20
    # The languages share their markup, and two labels that are alike in English are so in French.
    faults = _faults_in(states, with_axe=language == "fr")
    assert not faults, "\n".join(faults)


def test_the_sweep_notices_each_kind_of_fault():
    page = HttpResponse(
        '<!doctype html><link rel="icon" href="data:,"><input size="200"><script>1</script>',
        headers={"Content-Security-Policy": "script-src 'self'"},
    )
    found = "\n".join(_faults_in([("bad", page)]))
    assert all(fault in found for fault in ("label:", "scrolls sideways", "Content Security"))


def test_the_sweep_notices_faint_text_in_a_place_that_was_empty_or_hidden_before():
    def page(text, hidden):
        style = f"<style>p {{ color: #ddd; {'display: none' * hidden} }}</style>"
        tag = "hr" if not text else "br" if hidden else "wbr"
        return HttpResponse(f"<!doctype html>{style}<p>{text}</p><{tag}>")

    pages = {"empty": page("", False), "hidden": page("Ho", True), "shown": page("Ho", False)}
    faint = [fault for fault in _faults_in(list(pages.items())) if "color-contrast" in fault]
    assert [fault.partition(":")[0] for fault in faint] == ["shown"]
