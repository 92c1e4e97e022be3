"""Shortest paths from some nodes to all the others, by Dijkstra's method."""

from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from math import inf

from netcheck.connectivity.graph import Arcs

Tree = dict[int, tuple[int, int]]  # each node's parent and the link to it, parents first; a root has -1


def shortest_paths(
    arcs: Arcs, lengths: Sequence[float], roots: Iterable[int], tolls: Sequence[float] = ()
) -> tuple[Tree, list[float]]:
    """Their tree, and each node's distance. `lengths` are by link; leaving a node costs its toll."""
    tree: Tree = {}
    distances = [inf] * len(arcs)
    heap = [(0.0, root, -1, -1) for root in sorted(roots)]
    while heap:
        distance, node, parent, link = heappop(heap)
        if node not in tree:
            tree[node], distances[node] = (parent, link), distance
            distance += tolls[node] if tolls else 0
            for neighbour, onward in arcs[node]:
                if neighbour not in tree:
                    heappush(heap, (distance + lengths[onward], neighbour, node, onward))
    return tree, distances
