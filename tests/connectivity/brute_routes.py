"""The second method for routes and cuts: list every chain, try every subset."""

from itertools import combinations

from netcheck.connectivity.graph import Ends, Graph, Route
from tests.connectivity.enumeration import connected


def all_chains(graph, ends, without=()):
    found, stack = [], [Route((source,), ()) for source in ends.sources]
    while stack:
        route = stack.pop()
        if route.nodes[-1] in ends.targets:
            found.append(route)
        elif len(route.links) < (ends.max_rank or graph.node_count):
            stack += [
                Route((*route.nodes, node), (*route.links, link))
                for node, link in graph.adjacency[route.nodes[-1]]
                if node not in route.nodes and node not in ends.sources
            ]
    return [route for route in found if elements_of(graph, route).isdisjoint(without)]


def elements_of(graph, route):
    groups = {graph.group_element(group) for link in route.links for group in graph.link_groups[link]}
    return {*route.nodes, *map(graph.link_element, route.links), *groups}


def inner_elements(graph, route):
    return elements_of(graph, route) - {route.nodes[0], route.nodes[-1]}


def most_disjoint(sets):
    return max(
        (
            1 + most_disjoint([other for other in sets[place + 1 :] if other.isdisjoint(first)])
            for place, first in enumerate(sets)
        ),
        default=0,
    )


def is_cut(graph, ends, lost):
    return not connected(graph, ends, [element not in lost for element in range(graph.element_count)])


def cuts_of_size(graph, ends, size, without=()):
    chains = [inner_elements(graph, route) for route in all_chains(graph, ends, without)]
    for cut in combinations(sorted(set().union(*chains)), size):
        if not any(chain.isdisjoint(cut) for chain in chains):
            yield cut


def plain_graph(links):
    links = tuple(links)
    return Graph(max(map(max, links)) + 1, links, ((),) * len(links))


def grid(side):
    across = [(node, node + 1) for node in range(side * side) if (node + 1) % side]
    return plain_graph(across + [(node, node + side) for node in range(side * side - side)])


def ring_chain(rings, size=4):
    """Rings in a row. Each shares its last node with the next."""
    return plain_graph(
        (start + place, start + (place + 1) % size)
        for start in range(0, rings * (size - 1), size - 1)
        for place in range(size)
    )


def random_mesh(rng, most_nodes=8, most_links=14):
    """(graph, ends), denser than `random_problem` gives, so that routes have something to compete for."""
    nodes, groups = rng.randint(4, most_nodes), rng.choice([0, 2, 4, 6])
    links = tuple(tuple(rng.sample(range(nodes), 2)) for _ in range(rng.randint(nodes, most_links)))
    link_groups = tuple(tuple(group for group in range(groups) if rng.random() < 0.22) for _ in links)
    order = rng.sample(range(nodes), 4)
    sources, targets = order[: rng.choice([1, 1, 2])], order[2 : rng.choice([3, 3, 4])]
    ends = Ends(tuple(sources), tuple(targets), rng.choice([None, None, 2, 3, 4]))
    return Graph(nodes, links, link_groups, groups), ends
