import random
from math import prod

import pytest

from netcheck.connectivity.cuts import likeliest_cut, single_points_of_failure
from netcheck.connectivity.graph import Ends
from tests.connectivity.brute_routes import cuts_of_size, is_cut, random_mesh, ring_chain
from tests.connectivity.enumeration import random_problem


def test_single_points_are_those_found_by_losing_each_element():
    rng = random.Random(2)
    for turn in range(700):
        graph, ends = random_mesh(rng) if turn % 2 else random_problem(rng)[:2]
        without = rng.sample(range(graph.element_count), rng.choice([0, 0, 1, 2]))
        fatal = [
            element for element in range(graph.element_count) if is_cut(graph, ends, {element, *without})
        ]
        expected = () if is_cut(graph, ends, without) else tuple(fatal)
        assert single_points_of_failure(graph, ends, without=without) == expected


def test_single_points_of_a_long_chain_of_rings():
    graph = ring_chain(1500)
    found = single_points_of_failure(graph, Ends((0,), (graph.node_count - 1,)))
    assert found == tuple(range(0, graph.node_count, 3))


def test_the_likeliest_cut_is_minimal_and_no_other_is_likelier():
    rng = random.Random(3)
    for _ in range(300):
        graph, ends, down = random_problem(rng)
        cut = likeliest_cut(graph, ends, down)
        assert is_cut(graph, ends, cut)
        assert {*ends.sources, *ends.targets}.isdisjoint(cut)
        assert not any(is_cut(graph, ends, set(cut) - {element}) for element in cut)
        others = [other for size in range(9) for other in cuts_of_size(graph, ends, size)]
        best = max(prod(down[element] for element in other) for other in others)
        assert prod(down[element] for element in cut) == pytest.approx(best, rel=1e-3, abs=0)
