"""A bound for all pairs of a network of any width, from a spanning tree and local detours.

Two working nodes are connected if, on the tree path between them, every element that is down has a
working detour and no two inner nodes in a row are down. These are increasing events, so by Harris's
inequality (1960) their probabilities may be multiplied. Each element thus has a cost, and the longest
path of the tree bounds every pair.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from heapq import heappop, heappush
from itertools import combinations
from math import exp, expm1, inf, log1p
from typing import NamedTuple

from netcheck.connectivity.worst_pair.core import Core
from netcheck.connectivity.worst_pair.findings import Pair, chance_of, cost_of
from netcheck.connectivity.worst_pair.tree import CostedTree, Tree, branches_of, central_tree

_MOST_DETOURS = 8
_MOST_BRANCHES = 32  # a node with more in the tree is given no detours
_LEAST_SEARCH = 2000
_STEPS_FOR_A_LINK = 200
_CHERNOFF_SLOPES = (0.05, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5, 2.5, 5.0, 30.0)


class Guard(NamedTuple):
    """The detours around one element."""

    element: int
    cost: float  # of the element and all its detours being down
    links: int  # in the longest detour


class DetourBound(NamedTuple):
    most: float
    pair: Pair  # the core's nodes with that bound
    tree: CostedTree  # its costs take no account of rank


def bound_by_detours(core: Core, max_rank: int | None, negligible: float, steps: int) -> DetourBound:
    """Detours are added to an element until the chance that all fail with it is `negligible`."""
    graph, detours = core.graph, _Detours(core, negligible, steps)
    link_guards = [detours.around_link(link) for link in range(len(graph.links))]
    link_costs = [sum(guard.cost for guard in guards) for guards in link_guards]
    if max_rank is None:
        shape = central_tree(graph, [cost + negligible for cost in link_costs], core.end_costs)
    else:
        shape = central_tree(graph, [1 + cost for cost in link_costs], dict.fromkeys(core.tails, 0.0))
    branches = branches_of(shape)
    node_guards = {node: detours.around_node(node, [other for other, _ in branches[node]]) for node in shape}
    for link, (first, second) in enumerate(graph.links):
        if len(branches[first]) > 1 and len(branches[second]) > 1:
            link_costs[link] += cost_of(core.down[first] * core.down[second])
    tree = CostedTree(shape, link_costs, {node: guard.cost for node, guard in node_guards.items()})
    cost, pair = tree.longest_path(core.end_costs)
    most = chance_of(cost)
    if max_rank is not None:
        most += _chance_too_long(core, shape, link_guards, node_guards, max_rank)
    return DetourBound(min(most, 1.0), pair, tree)


def _chance_too_long(
    core: Core, tree: Tree, link_guards: list[list[Guard]], node_guards: Mapping[int, Guard], max_rank: int
) -> float:
    """Bounds the chance that a tree path with the detours it needs has more than `max_rank` links.

    Chernoff: P(length > r) ≤ E[exp(s × length)] / exp(s × (r + 1)). The mean is a product along the path.
    """
    added: Counter[int] = Counter()
    for parent, link in tree.values():
        for guard in link_guards[link] if parent >= 0 else ():
            added[guard.element] += max(guard.links - 1, 0)
    added.update({node: max(guard.links - 2, 0) for node, guard in node_guards.items()})

    def exponent(slope: float) -> float:
        def growth(element: int) -> float:
            power = slope * added[element]
            return log1p(core.down[element] * expm1(power)) if power < 700 else power

        links = [slope + sum(growth(guard.element) for guard in guards) for guards in link_guards]
        costed = CostedTree(tree, links, {node: growth(node) for node in tree})
        return costed.longest_path(dict.fromkeys(core.tails, 0.0))[0] - slope * (max_rank + 1)

    return exp(min(0.0, *map(exponent, _CHERNOFF_SLOPES)))


class _Detours:
    def __init__(self, core: Core, negligible: float, steps: int) -> None:
        graph = core.graph
        self.core, self.negligible = core, negligible
        self.steps = steps + _STEPS_FOR_A_LINK * len(graph.links)
        self._reserve = self.steps // 2  # for first detours, which matter far more than later ones
        self._needs = [
            (graph.link_element(link), *map(graph.group_element, groups))
            for link, groups in enumerate(graph.link_groups)
        ]
        self._costs = [cost_of(chance) for chance in core.down]
        self._link_costs = [sum(self._costs[element] for element in needs) for needs in self._needs]
        self._cheapest_link = {
            node: min(self._link_costs[link] for _, link in graph.adjacency[node]) for node in core.nodes
        }
        self._longest_search = max(_LEAST_SEARCH, steps // len(graph.links))

    def around_link(self, link: int) -> list[Guard]:
        """A guard for the link itself and one for each of its groups."""
        return [self._guard(element, *self.core.graph.links[link]) for element in self._needs[link]]

    def around_node(self, node: int, neighbours: Collection[int]) -> Guard:
        """A guard that holds whichever two of `neighbours` a path runs between."""
        if len(neighbours) > _MOST_BRANCHES:
            return Guard(node, self._costs[node], 0)
        guards = [Guard(node, 0.0, 0), *(self._guard(node, *pair) for pair in combinations(neighbours, 2))]
        return Guard(node, max(guard.cost for guard in guards), max(guard.links for guard in guards))

    def _guard(self, element: int, first: int, second: int) -> Guard:
        """Detours that share no element fail independently."""
        chance, longest, banned = self.core.down[element], 0, {element}
        # A search that is bound to fail ends soonest from the node with fewer links.
        start, goal = sorted((first, second), key=lambda node: len(self.core.graph.adjacency[node]))
        for _ in range(_MOST_DETOURS):
            if chance <= self.negligible or not (found := self._search(start, goal, banned)):
                break
            elements = {need for node, link in found for need in (node, *self._needs[link])} - {start}
            chance *= chance_of(sum(self._costs[need] for need in sorted(elements)))
            longest = max(longest, len(found))
            banned |= elements
            if self.steps < self._reserve:
                break
        return Guard(element, cost_of(chance), longest)

    def _search(self, start: int, goal: int, banned: set[int]) -> list[tuple[int, int]] | None:
        """The cheapest way, as each link with the node before it; None if there is none near enough."""
        adjacency, costs, link_costs = self.core.graph.adjacency, self._costs, self._link_costs
        limit = max(0, self.steps - self._longest_search)
        before: dict[int, tuple[int, int]] = {}
        best = {start: 0.0}
        heap = [(0.0, 0, start)]
        last_link = self._cheapest_link[goal]
        while heap and self.steps > limit:
            cost, hops, node = heappop(heap)
            if cost + last_link >= best.get(goal, inf):
                break
            if cost > best[node]:
                continue
            self.steps -= len(adjacency[node])
            for neighbour, link in adjacency[node]:
                dearer = cost + link_costs[link] + costs[neighbour] * (neighbour != goal)
                if (
                    dearer < best.get(neighbour, inf)
                    and neighbour not in banned
                    and banned.isdisjoint(self._needs[link])
                ):
                    best[neighbour], before[neighbour] = dearer, (node, link)
                    heappush(heap, (dearer, hops + 1, neighbour))
        if goal not in before:
            return None
        way = [before[goal]]
        while way[-1][0] != start:
            way.append(before[way[-1][0]])
        return way
