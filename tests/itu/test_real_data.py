import pytest

from tests.itu.helpers import run
from tests.itu.itu_reader import read

pytestmark = pytest.mark.django_db


def test_canada_s_register_is_792_valid_lines_and_reconciles_with_itself(shared, tmp_path):
    source, file = shared / "data/canada-ised-register.csv", tmp_path / "full.txt"
    run("import_register", source)
    run("export_itu", "list-v", "--full", "--output", file)

    records = read(file.read_bytes())
    assert len(records) == 792
    assert run("export_itu", "list-v")[0].encode() == file.read_bytes()
    for copy in (file, source):
        assert run("reconcile", copy)[0].splitlines() == [
            "Ships in the copy: 792. ITU lacks 0, has 0 wrong and should no longer have 0.",
            "No differences.",
        ]


def test_austria_s_part_of_list_v_is_understood(shared, settings):
    copy = shared / "data/austria-list-v-2015.csv"
    austria = {"country": "AT", "itu_symbol": "AUT", "call_sign_series": ("OEA-OEZ",)}
    settings.PROFILE = settings.PROFILE.model_copy(update=austria | {"mids": ("203",)})
    out, err = run("reconcile", copy)
    assert "ITU lacks 0, has 0 wrong and should no longer have 316." in out
    assert "not understood" not in err

    run("import_register", copy, "--already-notified")
    assert run("reconcile", copy)[0].endswith("No differences.\n")
    assert run("export_itu", "list-v")[0] == ""
