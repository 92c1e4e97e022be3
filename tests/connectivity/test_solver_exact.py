import random

import pytest

from netcheck.connectivity.solver import Solver
from tests.connectivity.enumeration import enumerate_states, random_problem


@pytest.mark.parametrize("seed", range(6))
def test_exact_equals_enumeration(seed):
    rng = random.Random(seed)
    for _ in range(50):
        graph, ends, down = random_problem(rng, 7, 14, 8)
        connected, cut = enumerate_states(graph, ends, down)
        found = Solver(graph).connection(ends, down)
        assert found.method == "exact"
        assert found.value == pytest.approx(connected, rel=1e-11, abs=0)
        assert found.unavailability == pytest.approx(cut, rel=1e-11, abs=0)
