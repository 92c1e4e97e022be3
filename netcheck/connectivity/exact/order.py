"""Chooses the order of nodes for a sweep, on which its cost depends more than on anything else.

The frontier is the set of swept nodes with a neighbour still to come; the number of states grows
exponentially with its size. Orders are grown by beam search, as in Inoue and Minato, "Acceleration of
ZDD construction for subgraph enumeration via path-width optimization" (2016).
"""

from collections.abc import Sequence
from typing import NamedTuple

from netcheck.connectivity.folding.mesh import SOURCE, TARGET, TERMINALS, Mesh

# By how much one more node in the frontier, and each terminal once swept, multiplies the states.
NODE_GROWTH = 3.3
TERMINAL_GROWTH = 1.6


class Order(NamedTuple):
    nodes: list[int]
    cost: float  # about the number of states over the whole sweep


Trail = tuple[int, "Trail"] | None


class _Prefix(NamedTuple):
    cost: float
    terminal_factor: float
    signature: int  # the same for every order of the same nodes
    frontier: dict[int, frozenset[int]]  # each node's neighbours that are still to come
    trail: Trail  # the nodes so far, last first


def search_order(mesh: Mesh, beam: int, widest: int) -> Order | None:
    """The cheapest order found with `beam` prefixes at a time and at most `widest` nodes in the frontier."""
    neighbours = [frozenset(neighbour for neighbour, _ in incident) for incident in mesh.adjacency]
    marks = [hash((node, len(neighbours))) for node in range(len(neighbours))]
    empty = _Prefix(0.0, 1.0, 0, {}, None)
    starts = list(dict.fromkeys([SOURCE, TARGET, *_outskirts(mesh)]))[: max(beam, 2)]
    prefixes = [_extend(empty, node, neighbours[node], marks[node]) for node in starts]
    for _ in range(len(neighbours) - 1):
        prefixes = _best_extensions(prefixes, neighbours, marks, beam, widest)
        if not prefixes:
            return None
    best = min(prefixes, key=lambda prefix: prefix.cost)
    nodes, trail = [], best.trail
    while trail:
        node, trail = trail
        nodes.append(node)
    return Order(nodes[::-1], best.cost)


def _outskirts(mesh: Mesh) -> list[int]:
    """The nodes, those far from the terminals first."""
    out, back = mesh.hops_to
    return sorted(range(len(mesh.nodes)), key=lambda node: -max(out[node], back[node]))


def _best_extensions(
    prefixes: Sequence[_Prefix],
    neighbours: Sequence[frozenset[int]],
    marks: Sequence[int],
    beam: int,
    widest: int,
) -> list[_Prefix]:
    options = []
    for rank, prefix in enumerate(prefixes):
        touching: dict[int, int] = {}
        closing: dict[int, int] = {}
        open_edges = 0
        for waiting in prefix.frontier.values():
            open_edges += len(waiting)
            for node in waiting:
                touching[node] = touching.get(node, 0) + 1
            if len(waiting) == 1:
                closing[node] = closing.get(node, 0) + 1
        own = []
        for node, swept in touching.items():
            fresh = len(neighbours[node]) - swept
            width = len(prefix.frontier) + (fresh > 0) - closing.get(node, 0)
            if width <= widest:
                outlook = prefix.terminal_factor * NODE_GROWTH ** (
                    width + 0.15 * (open_edges + fresh - swept - width)
                )
                own.append((prefix.cost + 8 * outlook, rank, node, width))
        # A node that does not widen the frontier may as well be taken now.
        if own and (best := min(own))[3] <= len(prefix.frontier):
            own = [best]
        options += own
    options.sort()
    chosen: dict[int, _Prefix] = {}
    for _, rank, node, _ in options:
        if (signature := prefixes[rank].signature ^ marks[node]) not in chosen:
            chosen[signature] = _extend(prefixes[rank], node, neighbours[node], marks[node])
            if len(chosen) == beam:
                break
    return list(chosen.values())


def _extend(prefix: _Prefix, node: int, around: frozenset[int], mark: int) -> _Prefix:
    frontier = prefix.frontier.copy()
    swept = around.intersection(frontier)
    for neighbour in swept:
        if len(frontier[neighbour]) == 1:
            del frontier[neighbour]
        else:
            frontier[neighbour] -= {node}
    if len(swept) < len(around):
        frontier[node] = around - swept
    factor = prefix.terminal_factor * (TERMINAL_GROWTH if node < TERMINALS else 1)
    cost = prefix.cost + (1 + len(swept)) * factor * NODE_GROWTH ** max(len(frontier), len(prefix.frontier))
    return _Prefix(cost, factor, prefix.signature ^ mark, frontier, (node, prefix.trail))
