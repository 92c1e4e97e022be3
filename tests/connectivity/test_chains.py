import random
from math import prod

import pytest

from netcheck.connectivity import chains as listing
from netcheck.connectivity.chains import strongest_chains
from netcheck.connectivity.graph import Ends, Graph
from tests.connectivity.brute_routes import all_chains, elements_of, grid, random_mesh, ring_chain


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


@pytest.mark.parametrize("groups", [0, 300])
def test_a_long_chain_of_equal_rings_does_not_use_up_the_steps(monkeypatch, groups):
    monkeypatch.setattr(listing, "_STEPS", 0)
    rings = ring_chain(300)
    link_groups = tuple((link // 4,) if groups else () for link in range(len(rings.links)))
    graph = Graph(rings.node_count, rings.links, link_groups, groups)
    down = [1e-5] * graph.node_count + [1e-3] * (len(graph.links) + groups)
    chains, _ = strongest_chains(graph, Ends((0,), (graph.node_count - 1,)), down, 10)
    # Each ring is crossed by one link or by three.
    assert sorted(len(route.links) for route in set(chains)) == [300] + [302] * 9
