"""The fuzzer's properties, on its seeds and on the inputs that once broke them."""

import pytest

from drills.fuzz.targets import TARGETS


@pytest.mark.parametrize("name", TARGETS)
def test_the_seeds_hold(name):
    for seed in TARGETS[name].seeds:
        TARGETS[name].properties(seed)
