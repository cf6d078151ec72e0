"""The manual names only what exists, and all that an operator can use."""

import re

import pytest
from django.core.management import get_commands

from registry import OUR_PACKAGES
from tests.support.site import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(path):
    return path.read_text(encoding="utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.+)", read(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in read(PAGES[0])] == []


def test_the_reference_has_every_command_and_setting():
    reference = read(ROOT / "docs" / "reference.md")
    ours = [name for name, app in get_commands().items() if app.split(".")[0] in OUR_PACKAGES]
    source = "".join(read(path) for path in (ROOT / "registry").glob("*.py"))
    names = {name.replace("_", "-") for name in ours} | set(re.findall(r"NMID_[A-Z_]+", source))
    assert [name for name in names if f"`{name}" not in reference] == []


def test_every_promise_of_security_names_a_test_that_exists():
    named = re.findall(r"(\w+\.py)::(\w+)", read(ROOT / "docs" / "security.md"))
    assert named
    for file, test in named:
        assert any(f"def {test}(" in read(path) for path in (ROOT / "tests").rglob(file)), test
