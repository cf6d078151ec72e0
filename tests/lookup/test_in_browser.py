import io

from pypdf import PdfReader

from tests.lookup.cases import busy_ship

_DESK = {"width": 1440, "height": 900}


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
