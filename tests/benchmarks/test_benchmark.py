"""The benchmark still runs, and still notices what is wrong. Nothing here asserts a time."""

import os
from collections import Counter
from random import Random

import pytest

from benchmarks.client import Connection, Request, WrongAnswer
from benchmarks.figures import Figure, Target, table
from benchmarks.first_load import first_load_figures
from benchmarks.installation import new_installation
from benchmarks.invention.fleet import write_fleet
from benchmarks.invention.names import vessel_name
from benchmarks.plan import Plan
from benchmarks.registers import fill
from benchmarks.run import figures_of


@pytest.mark.slow
def test_every_figure_is_measured_and_nothing_is_left(tmp_path):
    plan = Plan(ships=200, turns=1, requests_a_turn=2, seconds_a_turn=0.01, typos=20)
    url = os.environ.get("DATABASE_URL", "")
    with new_installation(url if url.startswith("postgres") else None) as installation:
        register = fill(installation, write_fleet(tmp_path / "ships.csv", 200), plan.approvals)
        figures = {each.work: each for each in figures_of(plan, register, register, register)}
    assert len(figures) == 86
    untimed = [each for work, each in figures.items() if work.startswith(("Typo", "First", "Req"))]
    assert [each.is_missed for each in untimed] == [False] * 5
    assert not installation.folder.exists()


def test_a_wrong_answer_is_never_timed(pages):
    port = pages({"/": "<h1>Paper Petrel</h1>"})
    with Connection(port) as connection:
        assert connection.ask(Request("/", "Paper Petrel")).body == b"<h1>Paper Petrel</h1>"
        with pytest.raises(WrongAnswer, match="Tin Tern"):
            connection.ask(Request("/", "Tin Tern"))
        with pytest.raises(WrongAnswer, match="gave 404"):
            connection.ask(Request("/missing"))


def test_a_first_load_follows_styles_and_counts_other_sites(pages):
    port = pages(
        {
            "/": '<link href="/a.css"><script src="https://example.org/a.js"></script>',
            "/a.css": 'p { background: url("big.png") } @import "//example.org/b.css";',
            "/big.png": "x" * 70_000,
        }
    )
    size, outside = first_load_figures(port, ["/"])
    assert (round(size.value), size.is_missed) == (70, True)
    assert (outside.value, outside.is_missed) == (2, True)


def test_a_miss_is_printed_as_a_miss():
    target = Target("≥", 60, "%")
    figures = {"A": [Figure("Page", "", 59.9, target)], "B": [Figure("Page", "", 60, target)]}
    assert table(figures).splitlines()[-1] == "| Page | ≥ 60% | 59.9%, **missed** | 60%, met |"


def test_names_are_varied_and_common_ones_repeat():
    random = Random(1)
    counts = Counter(vessel_name(random) for _ship in range(10_000))
    assert len(counts) > 8000
    assert counts["Serenity"] > 20
