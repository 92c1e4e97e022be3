"""Spanning trees in which links and inner nodes have costs that add up along a path."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from netcheck.connectivity.graph import Graph
from netcheck.connectivity.paths import Tree, shortest_paths
from netcheck.connectivity.worst_pair.findings import Pair


def central_tree(graph: Graph, lengths: list[float], own: Mapping[int, float]) -> Tree:
    """The tree of shortest paths from the middle of a long path."""
    start = next(iter(own))
    for _ in range(2):
        tree, distance = shortest_paths(graph.adjacency, lengths, [start])
        origin, start = start, max(own, key=lambda node: distance[node] + own[node])
    middle = start
    while (
        middle != origin and distance[middle] + own[origin] > (distance[start] + own[start] + own[origin]) / 2
    ):
        middle = tree[middle][0]
    return shortest_paths(graph.adjacency, lengths, [middle])[0]


def branches_of(tree: Tree) -> dict[int, list[tuple[int, int]]]:
    """For each node, its (neighbour, link) pairs in the tree."""
    found: dict[int, list[tuple[int, int]]] = {node: [] for node in tree}
    for node, (parent, link) in tree.items():
        if parent >= 0:
            found[node].append((parent, link))
            found[parent].append((node, link))
    return found


@dataclass(frozen=True)
class CostedTree:
    shape: Tree
    link_costs: Sequence[float]
    inner_costs: Mapping[int, float]  # paid by a path that passes through the node

    @cached_property
    def _branches(self) -> dict[int, list[tuple[int, int]]]:
        return branches_of(self.shape)

    def costs_from(self, start: int) -> dict[int, float]:
        costs, queue = {start: 0.0}, [start]
        for node in queue:
            passed = costs[node] + self.inner_costs[node] if node != start else 0.0
            for neighbour, link in self._branches[node]:
                if neighbour not in costs:
                    costs[neighbour] = passed + self.link_costs[link]
                    queue.append(neighbour)
        return costs

    def longest_path(self, own: Mapping[int, float]) -> tuple[float, Pair]:
        """The dearest path between two nodes of `own`, which says what each costs as an end."""
        paths = []
        below: dict[int, tuple[float, int]] = {}  # the dearest way down from a node, without that node
        for node, (parent, link) in reversed(self.shape.items()):
            ways = [(own[node], node)] if node in own else []
            if node in below:
                cost, end = below[node]
                ways.append((cost + self.inner_costs[node], end))
                if node in own:
                    paths.append((own[node] + cost, (node, end)))
            if parent >= 0 and ways:
                cost, end = max(ways)
                way = (cost + self.link_costs[link], end)
                if rival := below.get(parent):
                    paths.append((way[0] + self.inner_costs[parent] + rival[0], (end, rival[1])))
                below[parent] = max(way, rival or way)
        return max(paths)
