import os

import pytest

from registry._other_cores import map_ahead


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def test_results_come_in_order_from_other_processes_that_are_then_gone():
    results = list(map_ahead(lambda chunk: (chunk, os.getpid()), range(5)))
    assert [chunk for chunk, _pid in results] == [0, 1, 2, 3, 4]
    helpers = {pid for _chunk, pid in results}
    assert len(helpers) == 2 and os.getpid() not in helpers
    for helper in helpers:
        with pytest.raises(ProcessLookupError):
            os.kill(helper, 0)


@pytest.mark.parametrize("fatal", range(5))
def test_a_helper_that_dies_loses_and_doubles_nothing(fatal):
    parent = os.getpid()

    def work(chunk):
        if chunk == fatal and os.getpid() != parent:
            os._exit(1)
        return chunk

    assert list(map_ahead(work, range(5))) == [0, 1, 2, 3, 4]


def test_an_error_is_raised_as_it_would_be_without_a_helper():
    with pytest.raises(ZeroDivisionError):
        list(map_ahead(lambda chunk: 1 / chunk, [2, 1, 0]))
