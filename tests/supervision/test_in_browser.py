import pytest

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_supervisor_withholds_a_file_of_numbers_on_a_phone(live_server, new_page, supervisor):
    page = new_page(supervisor, viewport={"width": 320, "height": 700})
    page.goto(f"{live_server.url}/en/supervision/withheld/")
    file = {"name": "heard.csv", "mimeType": "text/csv", "buffer": b"316000002\n316000003\n"}
    page.get_by_label("A file of numbers").set_input_files(file)
    page.get_by_label("Reason").fill("Heard on the air")
    page.get_by_role("button", name="Withhold").click()
    assert page.get_by_role("status").inner_text() == "Withheld: 2."
