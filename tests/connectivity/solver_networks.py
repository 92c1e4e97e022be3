"""Networks for the solver's tests, and a way to look at them as the solver's inner parts do."""

from itertools import combinations

from netcheck.connectivity.folding.circuit import FIRST_ELEMENT, Circuit, Odds
from netcheck.connectivity.folding.mesh import element_parts, mesh_of
from netcheck.connectivity.folding.weighted import Weighted
from netcheck.connectivity.graph import Ends, Graph


def plain(node_count, links):
    links = tuple(links)
    return Graph(node_count, links, ((),) * len(links))


def complete(size):
    return plain(size, combinations(range(size), 2))


def grid(width, length):
    count = width * length
    along = [(node, node + width) for node in range(count - width)]
    return plain(count, along + [(node, node + 1) for node in range(count) if (node + 1) % width])


def meshed_problem(rng, node_count, link_count, uncertain=None):
    """(graph, ends, down) that folding does not solve, with every option at random."""
    links = [(node, (node + 1) % node_count) for node in range(node_count)]
    links += [tuple(rng.sample(range(node_count), 2)) for _ in range(link_count - node_count)]
    group_count = rng.choice([0, 2, 4])
    link_groups = tuple(tuple(g for g in range(group_count) if rng.random() < 0.2) for _ in links)
    graph = Graph(node_count, tuple(links), link_groups, group_count)
    nodes = rng.sample(range(node_count), 4)
    sources, targets = nodes[: rng.choice([1, 1, 2])], nodes[2 : rng.choice([3, 3, 4])]
    ends = Ends(tuple(sources), tuple(targets), rng.choice([None, None, None, 3, 4, 5, 6]))
    scale = rng.choice([0.8, 0.3, 0.01])
    down = [0.0] * graph.element_count
    for element in rng.sample(range(len(down)), uncertain or len(down)):
        down[element] = scale * rng.random()
    return graph, ends, down


def weighted(graph, ends, down):
    mesh = mesh_of(graph, ends, element_parts([down]))
    unfolded = Weighted(mesh, Odds.of_elements(down), Circuit(FIRST_ELEMENT + graph.element_count))
    return unfolded.variant(mesh)
