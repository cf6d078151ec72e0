import gc
import os
import re
from pathlib import Path

import pytest
from django.test import client
from django.utils import translation
from hypothesis import HealthCheck, settings

pytest_plugins = [
    "tests.support.people",
    "tests.support.records",
    "tests.support.series",
    "tests.support.services",
    "tests.support.smtp",
    "tests.support.browser",
    "tests.support.site",
]

_NO_REAL_DATA = "the real data is not beside this checkout"
_SLOW_FIXTURES = {"browser", "live_server", "new_site", "shared"}
_PART = re.compile("^(bootstrap5|django|mail)/|parts/")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of real data beside the project, which is not part of it."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip(_NO_REAL_DATA)
    return folder


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if _SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    """What is loaded by now stays for good, and searching it for garbage slows every test."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip_in_ci((yield))


def _refuse_skip_in_ci(report):
    if os.environ.get("CI") == "true" and report.skipped and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2]
        if _NO_REAL_DATA not in reason:
            report.outcome = "failed"
            report.longrepr = f"Nothing may skip in CI. {reason}"
    return report


@pytest.fixture(autouse=True)
def _default_language():
    """A request leaves its language active, which would change the next test's addresses."""
    translation.deactivate()


@pytest.fixture(scope="session", autouse=True)
def _no_copies_of_parts_contexts():
    """The test client copies each template's context, which takes longer than rendering it."""
    store = client.store_rendered_templates

    def store_pages(*kept, template, **signal):
        if not _PART.search(template.name or ""):
            store(*kept, template=template, **signal)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(client, "store_rendered_templates", store_pages)
        yield
