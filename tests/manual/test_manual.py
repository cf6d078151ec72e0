"""The manual names only what exists, and all that an operator can use."""

import re
from importlib import import_module

import pytest
from django.core.management import get_commands
from django.db import connection

from applications.workflow.states import _TRANSITIONS
from registry import OUR_PACKAGES
from tests.support.records import make_ship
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


def rows_under(heading):
    """The cells of the table in a section of the architecture."""
    section = (
        read(ROOT / "docs" / "architecture.md").partition(f"## {heading}")[2].split("\n## ")[0]
    )
    rows = [line.strip("| ").split(" | ") for line in section.splitlines() if line[:3] == "| `"]
    assert len(rows) > 5
    return rows


def test_the_table_dictionary_names_real_columns_and_its_query_runs(db):
    make_ship(general_class="FV")
    with connection.cursor() as cursor:
        for table, _meaning, columns in rows_under("Tables"):
            cursor.execute(f"SELECT * FROM {table.strip('`')}")
            assert set(re.findall(r"`(\w+)`", columns)) <= {each[0] for each in cursor.description}
        cursor.execute(
            re.search(r"```sql(.+?)```", read(ROOT / "docs/architecture.md"), re.DOTALL)[1]
        )
        assert cursor.fetchall() == [("NS", 1, 9.4)]


def test_the_python_that_is_offered_exists():
    for module, names, _use in rows_under("Python"):
        offered = import_module(module.strip("`"))
        assert [name for name in re.findall(r"\w+", names) if not hasattr(offered, name)] == []


def test_the_diagram_has_exactly_the_transitions_of_an_application():
    drawn = re.findall(r"(\w+) --> (\w+)", read(ROOT / "docs" / "architecture.md"))
    assert set(drawn) == {(old, new) for olds, new in _TRANSITIONS.values() for old in olds}


def test_every_path_in_the_manual_exists():
    folders = "|".join((*OUR_PACKAGES, "tests", "benchmarks", "drills"))
    paths = {
        path for page in PAGES for path in re.findall(rf"`((?:{folders})/[\w/.]*)`", read(page))
    }
    assert len(paths) > 10
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_architecture_names_all_the_code_that_differs_by_database():
    asks = re.compile(r'\.vendor\b|\["ENGINE"\]')
    files = [path for package in OUR_PACKAGES for path in (ROOT / package).rglob("*.py")]
    live = [path for path in files if "migrations" not in path.parts]
    differing = {str(path.relative_to(ROOT)) for path in live if asks.search(read(path))}
    named = {path for where, _what in rows_under("Two sizes") for path in where.split(", ")}
    assert {f"`{path}`" for path in differing} == named
