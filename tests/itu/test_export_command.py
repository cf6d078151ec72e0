import pytest
from django.core.management import CommandError

from identities.itu.status import itu_status
from identities.models import Batch, BatchState
from tests.itu.helpers import actions, amend, export, notify, prepare, run, text_of
from tests.support.records import cancel, make_ship

pytestmark = pytest.mark.django_db


def test_printing_alters_nothing_and_marking_records_what_it_printed():
    make_ship()
    before = itu_status()
    printed, _ = run("export_itu", "list-v")
    assert printed.startswith("A;PAPER PETREL;;;316000001;;;CAN;")
    assert printed.endswith("\r\n")
    assert (itu_status(), Batch.objects.count()) == (before, 0)

    assert run("export_itu", "list-v", "--mark-sent")[0] == printed
    assert text_of(Batch.objects.get(state=BatchState.SENT)) == printed
    assert export() == export("--mark-sent") == []
    assert Batch.objects.count() == 1


def test_a_prepared_batch_is_printed_and_is_the_one_marked():
    ship = make_ship()
    batch = prepare()
    assert actions(export()) == actions(export("--mark-sent")) == [("A", ship.number)]
    assert Batch.objects.get(state=BatchState.SENT) == batch


def test_unsent_batches_and_later_changes_make_one_line_a_number():
    renamed, gone = make_ship(), make_ship()
    prepare()
    amend(renamed, name="Renamed")
    cancel(gone)

    rows = export()
    assert [row[:2] for row in rows] == [["A", "RENAMED"]]
    assert export("--mark-sent") == rows
    assert [batch.state for batch in Batch.objects.order_by("pk")] == ["discarded", "sent"]


def test_a_full_export_is_all_adds_and_leaves_suppressions_owed():
    kept, gone = make_ship(), make_ship()
    notify()
    cancel(gone)
    amend(kept, persons=9)
    assert export("--full") == (sent := export("--full", "--mark-sent"))
    assert actions(sent) == [("A", kept.number)]
    assert actions(export()) == [("S", gone.number)]


def test_a_waiting_full_batch_is_not_dropped_unasked():
    make_ship()
    prepare(full=True)
    with pytest.raises(CommandError, match="full re-send"):
        export("--mark-sent")


def test_the_output_file_has_the_same_bytes(tmp_path):
    make_ship()
    run("export_itu", "list-v", "--output", tmp_path / "list.txt")
    assert (tmp_path / "list.txt").read_bytes() == run("export_itu", "list-v")[0].encode("ascii")


@pytest.mark.parametrize("name", ["no/such/folder.txt", "."])
def test_nothing_is_marked_sent_if_the_file_cannot_be_written(tmp_path, name):
    make_ship()
    with pytest.raises(CommandError, match="cannot be written"):
        run("export_itu", "list-v", "--mark-sent", "--output", tmp_path / name)
    assert len(export()) == 1


@pytest.mark.parametrize("options", [(), ("--full",), ("--mark-sent",)])
def test_losses_and_unnotifiable_records_are_reported_apart_from_the_file(options):
    make_ship(official_number="C12345NS67")
    nameless = make_ship(name=None)
    out, err = run("export_itu", "list-v", *options)
    assert len(out.splitlines()) == 1
    assert "field 24: Left out, because it is too long: 'C12345NS67'" in err
    assert f"{nameless.number} cannot be notified: field 1 (Ship name)" in err
