"""Starts the demo on a free port, and photographs it for the README."""

import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Page, ViewportSize

from tests.support.chromium import find_chromium, launch_chromium

_ROOT = Path(__file__).resolve().parents[1]
_IMAGES = _ROOT / "docs" / "images"
_DESK = ViewportSize(width=1440, height=900)
_PHONE = ViewportSize(width=390, height=800)


def main() -> None:
    if not find_chromium():
        sys.exit("Chromium was not found on PATH.")
    with _demo() as site, launch_chromium() as browser:
        page = browser.new_page(base_url=site, viewport=_DESK)
        page.goto("/en/")
        _save(page, "home")

        page = _signed_in(browser, site, "supervisor", _DESK)
        _save(page, "queue")
        page.goto("/en/queue/next/?show=attention")
        _save(page, "case")
        page.goto("/en/supervision/")
        _save(page, "dashboard")

        page = _signed_in(browser, site, "rescuer", _DESK)
        page.goto("/en/desk/?q=316000002")
        _save(page, "rescue-card")

        page = _signed_in(browser, site, "owner", _PHONE)
        page.goto("/fr/my/")
        page.locator("a[href$='/contacts/emergency/']").click()
        _save(page, "phone")


@contextmanager
def _demo() -> Iterator[str]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    site = f"http://127.0.0.1:{port}"
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(
            [sys.executable, "-m", "registry", "demo", "--port", str(port)],
            cwd=_ROOT,
            env=os.environ | {"NMID_DATA_DIR": folder},
            stdout=subprocess.DEVNULL,
        ) as demo,
    ):
        try:
            _wait_until_listening(demo, port)
            yield site
        finally:
            demo.terminate()


def _wait_until_listening(demo: subprocess.Popen[bytes], port: int) -> None:
    while True:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        try:
            demo.wait(timeout=0.5)
        except subprocess.TimeoutExpired:
            continue
        sys.exit("The demo did not start.")


def _signed_in(browser: Browser, site: str, role: str, viewport: ViewportSize) -> Page:
    page = browser.new_page(base_url=site, viewport=viewport)
    page.goto("/en/accounts/login/")
    page.get_by_label("E-mail address").fill(f"{role}@example.org")
    page.get_by_label("Password").fill(page.locator("main code").last.inner_text())
    _send_form(page)
    return page


def _send_form(page: Page) -> None:
    with page.expect_navigation():
        page.locator("main .btn-primary").click()


def _save(page: Page, name: str) -> None:
    path = _IMAGES / f"{name}.png"
    page.mouse.move(0, 0)
    page.screenshot(path=path)
    # A palette holds these flat colours in a third of the bytes.
    Image.open(path).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(
        path, optimize=True
    )
    print(path.relative_to(_ROOT))


if __name__ == "__main__":
    main()
