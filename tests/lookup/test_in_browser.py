import io

from axe_playwright_python.sync_playwright import Axe
from pypdf import PdfReader

from tests.lookup.cases import apply_for, busy_ship

_DESK = {"width": 1440, "height": 900}
_PHONE = {"width": 320, "height": 640}


def test_from_a_garbled_number_to_a_printed_card(live_server, new_page, rescuer):
    busy_ship()
    page = new_page(rescuer, viewport=_DESK)
    page.goto(f"{live_server.url}/en/desk/")
    page.get_by_label("Whatever you have").fill("3160?10?8")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Paper Petrel").click()
    last = page.get_by_role("heading", name="Earlier holders").locator("xpath=..").bounding_box()
    assert last["y"] + last["height"] <= _DESK["height"]
    for paper in ("Letter", "A4"):
        (sheet,) = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
        assert all(text in sheet.extract_text() for text in ("555-0112", "Bygone", "Fictional"))


def test_pages_are_accessible_and_fit_a_phone(live_server, new_page, supervisor):
    ship, waiting = busy_ship(), apply_for()
    page = new_page(supervisor, viewport=_PHONE, bypass_csp=True)
    for address in (
        "search/?q=paper&kind=ship",
        "search/?q=992351234",
        f"identities/{ship.number}/",
        "report/",
        "desk/?q=316041082",
        f"desk/records/{ship.pk}/",
        f"desk/pending/{waiting.reference}/",
        "desk/copy/",
        "supervision/access-log/",
    ):
        page.goto(f"{live_server.url}/en/{address}")
        results = Axe().run(page)
        assert results.violations_count == 0, results.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") <= _PHONE["width"], address
