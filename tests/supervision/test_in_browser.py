import pytest
from axe_playwright_python.sync_playwright import Axe
from django.utils import timezone

from applications.models import Application
from identities.models import Withholding
from registry.jobs.models import JobRun
from tests.support.records import cancel, make_ship

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_supervisor_works_on_a_phone_and_every_page_is_accessible(
    live_server, new_page, supervisor
):
    now = timezone.now()
    cancel(make_ship())
    Application.objects.create(action="assign", status="submitted", submitted_at=now)
    Application.objects.create(action="assign", status="rejected", decided_at=now)
    JobRun.objects.create(name="audit", failed_at=now, failure="A breach")
    page = new_page(supervisor, viewport={"width": 320, "height": 700})
    base = f"{live_server.url}/en/supervision/"

    page.goto(f"{base}withheld/")
    file = {"name": "heard.csv", "mimeType": "text/csv", "buffer": b"316000002\n316000003\n"}
    page.get_by_label("A file of numbers").set_input_files(file)
    page.get_by_label("Reason").fill("Heard on the air")
    page.get_by_role("button", name="Withhold").click()
    assert page.get_by_role("status").inner_text() == "Withheld: 2."

    details = (
        f"withheld/{Withholding.objects.get().pk}/",
        f"staff/{supervisor.pk}/",
        "offices/new/",
    )
    for path in (
        "",
        "withheld/",
        "editions/",
        "staff/",
        "offices/",
        "jobs/",
        "../codes/",
        *details,
    ):
        assert page.goto(base + path).ok
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, path
        results = Axe().run(page)
        assert not results.violations_count, f"{path}: {results.generate_report()}"
