import random
from math import prod

import pytest

from netcheck.connectivity.chains import strongest_chains
from netcheck.connectivity.graph import Ends
from tests.connectivity.brute_routes import all_chains, elements_of, grid, random_mesh


def strength(graph, down, route):
    return prod(1 - down[element] for element in elements_of(graph, route))


def test_chains_agree_with_a_full_listing():
    rng = random.Random(4)
    for _ in range(600):
        graph, ends = random_mesh(rng)
        down = [rng.choice([0, 0.01, rng.random(), rng.random() ** 4]) for _ in range(graph.element_count)]
        if rng.random() < 0.1:
            down[rng.randrange(len(down))] = 1
        most, every = rng.choice([0, 1, 3, 10, 1000]), all_chains(graph, ends)
        chains, complete = strongest_chains(graph, ends, down, most)
        assert complete == (len(every) <= most)
        assert len(set(chains) & set(every)) == len(chains) == min(most, len(every))
        rivals = chains if graph.group_count else every
        expected = sorted((strength(graph, down, route) for route in rivals), reverse=True)[:most]
        assert [strength(graph, down, route) for route in chains] == pytest.approx(expected)


@pytest.mark.parametrize("chance", [0, 0.001])
def test_a_mesh_of_equal_chains_gives_the_shortest(chance):
    graph = grid(30)
    chains, complete = strongest_chains(graph, Ends((0,), (899,)), [chance] * graph.element_count, 10)
    assert [len(route.links) for route in set(chains)] == [58] * 10
    assert not complete
