"""An operator's exports are in the access log, and no staff reading waits for an import."""

from io import StringIO

import pytest
from django.apps import apps
from django.core.management import call_command, get_commands

from lookup.models import Access
from lookup.tasks import file_access_log
from registry import OUR_PACKAGES
from registry.backup import schema
from registry.errors import Refused
from tests.support.locks import long_import
from tests.support.people import signed_in
from tests.support.records import make_ship

_LOGGED = {"export_register", "export_itu", "reconcile", "backup", "import_register"}
_GIVE_OUT_NOTHING_PRIVATE = {
    *("add_edition", "add_token", "add_user", "audit", "beat", "decode", "demo"),
    *(
        "check_ais",
        "migrate",
        "ready",
        "relist",
        "report",
        "reset_second_factor",
        "restore",
        "serve",
        "withhold",
        "worker",
    ),
}


@pytest.fixture(autouse=True)
def _own_spool(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def run(*arguments):
    call_command(*map(str, arguments), stdout=StringIO(), stderr=StringIO())


def test_each_command_is_logged_or_known_to_give_out_nothing_private():
    ours = {name for name, app in get_commands().items() if app.split(".")[0] in OUR_PACKAGES}
    assert ours == _LOGGED | _GIVE_OUT_NOTHING_PRIVATE


@pytest.mark.slow
def test_commands_are_logged_under_the_operators_login(
    transactional_db, supervisor, tmp_path, monkeypatch
):
    monkeypatch.setenv("LOGNAME", "keeper")
    (tmp_path / "rows.csv").write_text(f"number,applicant_name\n{make_ship().number},Other\n")
    run("import_register", tmp_path / "rows.csv", "--dry-run")
    run("export_register", "--output", tmp_path / "register.jsonl")
    run("export_itu", "list-v", "--full", "--output", tmp_path / "itu.txt")
    run("reconcile", tmp_path / "itu.txt")
    run("backup", tmp_path / "backup")
    assert list(Access.objects.order_by("pk").values_list("user", "reading", "detail")) == [
        (None, "import", "import-register (keeper)"),
        (None, "export", "export-register jsonl (keeper)"),
        (None, "export", "export-itu list-v (keeper)"),
        (None, "itu", "reconcile (keeper)"),
        (None, "export", "backup (keeper)"),
    ]
    page = signed_in(supervisor).get("/en/supervision/access-log/", {"reading": "export"})
    assert page.text.count("Command line") == 3


@pytest.mark.slow
def test_staff_read_and_export_during_an_import(transactional_db, supervisor, tmp_path):
    ship, pages = make_ship(), signed_in(supervisor)
    with long_import():
        assert "Invented, Ashore" in pages.get(f"/en/records/{ship.pk}/").text
        assert b"Invented, Ashore" in pages.get("/en/supervision/export/?format=csv").getvalue()
        run("export_register", "--output", tmp_path / "register.csv")
    file_access_log()
    assert list(Access.objects.order_by("at").values_list("user", "reading", "number")) == [
        (supervisor.pk, "record", ship.number),
        (supervisor.pk, "export", ""),
        (None, "export", ""),
    ]


def test_a_register_that_was_only_exported_is_still_empty_for_a_restore(db, tmp_path):
    run("export_register", "--output", tmp_path / "register.csv")
    assert Access.objects.count() == 1
    schema._refuse_unless_empty(apps)
    make_ship()
    with pytest.raises(Refused, match="not empty"):
        schema._refuse_unless_empty(apps)
