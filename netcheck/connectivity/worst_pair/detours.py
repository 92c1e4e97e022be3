"""A bound for all pairs of a network of any width, from a spanning tree and local detours.

Two working nodes are connected if, on the tree path between them, every element that is down has a
working detour and no two inner nodes in a row are down. These are increasing events, so by Harris's
inequality (1960) their probabilities may be multiplied. Each element thus has a cost, and the longest
path of the tree bounds every pair.
"""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from heapq import heappop, heappush
from itertools import combinations
from math import exp, expm1, inf, log1p
from typing import NamedTuple

from netcheck.connectivity.worst_pair.core import Core
from netcheck.connectivity.worst_pair.findings import Pair, chance_of, cost_of

_MOST_DETOURS = 8
_MOST_BRANCHES = 32  # a node with more in the tree is given no detours
_LEAST_SEARCH = 2000
_MOST_SUSPECTS = 6
_CHERNOFF_SLOPES = (0.05, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5, 2.5, 5.0, 30.0)

Tree = dict[int, tuple[int, int]]  # each node's parent and the link to it, parents first; the root has -1


class Guard(NamedTuple):
    """The detours around one element."""

    element: int
    cost: float  # of the element and all its detours being down
    links: int  # in the longest detour


class Path(NamedTuple):
    cost: float
    first: int
    last: int


class TreeBound(NamedTuple):
    most: float
    suspects: list[Pair]  # the pairs with the highest bounds, highest first


def bound_by_detours(core: Core, max_rank: int | None, negligible: float, steps: int) -> TreeBound:
    """Detours are added to an element until the chance that all fail with it is `negligible`."""
    detours = _Detours(core, negligible, steps)
    graph = core.graph
    link_guards = [detours.around_link(link) for link in range(len(graph.links))]
    link_costs = [sum(guard.cost for guard in guards) for guards in link_guards]
    own = {node: tail.cost + cost_of(core.down[node]) for node, tail in core.tails.items()}
    if max_rank is None:
        tree = _central_tree(core, [min(cost, 1) + negligible for cost in link_costs], own)
    else:
        tree = _central_tree(core, [1 + min(cost, 1) for cost in link_costs], dict.fromkeys(own, 0.0))
    branches = _branches(tree)
    node_guards = {node: detours.around_node(node, around) for node, around in branches.items()}
    for parent, link in tree.values():
        if parent >= 0 and all(len(branches[node]) > 1 for node in graph.links[link]):
            first, second = graph.links[link]
            link_costs[link] += cost_of(core.down[first] * core.down[second])
    paths = _longest_paths(tree, own, link_costs.__getitem__, lambda node: node_guards[node].cost)
    most = chance_of(paths[0].cost)
    if max_rank is not None:
        most += _chance_too_long(core, tree, link_guards, node_guards, max_rank)
    suspects = [(core.tails[path.first].end, core.tails[path.last].end) for path in paths[:_MOST_SUSPECTS]]
    return TreeBound(min(most, 1.0), suspects)


def _chance_too_long(
    core: Core, tree: Tree, link_guards: list[list[Guard]], node_guards: Mapping[int, Guard], max_rank: int
) -> float:
    """Bounds the chance that a tree path with the detours it needs has more than `max_rank` links.

    Chernoff: P(length > r) ≤ E[exp(s × length)] / exp(s × (r + 1)), and the mean is a product along the path.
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

        def link_growth(link: int) -> float:
            return slope + sum(growth(guard.element) for guard in link_guards[link])

        longest = _longest_paths(tree, dict.fromkeys(core.tails, 0.0), link_growth, growth)[0]
        return longest.cost - slope * (max_rank + 1)

    return exp(min(0.0, *map(exponent, _CHERNOFF_SLOPES)))


def _central_tree(core: Core, lengths: list[float], own: Mapping[int, float]) -> Tree:
    """The tree of shortest paths from the middle of a long path."""
    start = next(iter(own))
    for _ in range(2):
        tree, distance = _shortest_paths(core, lengths, start)
        origin, start = start, max(own, key=lambda node: distance[node] + own[node])
    middle = start
    while (
        middle != origin and distance[middle] + own[origin] > (distance[start] + own[start] + own[origin]) / 2
    ):
        middle = tree[middle][0]
    return _shortest_paths(core, lengths, middle)[0]


def _shortest_paths(core: Core, lengths: list[float], root: int) -> tuple[Tree, dict[int, float]]:
    tree: Tree = {}
    distance = {}
    heap = [(0.0, root, -1, -1)]
    while heap:
        length, node, parent, link = heappop(heap)
        if node not in tree:
            tree[node], distance[node] = (parent, link), length
            for neighbour, onward in core.graph.adjacency[node]:
                if neighbour not in tree:
                    heappush(heap, (length + lengths[onward], neighbour, node, onward))
    return tree, distance


def _branches(tree: Tree) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {node: [] for node in tree}
    for node, (parent, _) in tree.items():
        if parent >= 0:
            found[node].append(parent)
            found[parent].append(node)
    return found


def _longest_paths(
    tree: Tree,
    own: Mapping[int, float],
    link_cost: Callable[[int], float],
    inner_cost: Callable[[int], float],
) -> list[Path]:
    """Paths between nodes of `own`, dearest first: one for each place where two branches meet."""
    paths = []
    below: dict[int, tuple[float, int]] = {}  # the dearest way down from a node, without that node
    for node, (parent, link) in reversed(tree.items()):
        ways = [(own[node], node)] if node in own else []
        if node in below:
            cost, end = below[node]
            ways.append((cost + inner_cost(node), end))
            if node in own:
                paths.append(Path(own[node] + cost, node, end))
        if parent < 0 or not ways:
            continue
        cost, end = max(ways)
        way = (cost + link_cost(link), end)
        if rival := below.get(parent):
            paths.append(Path(way[0] + inner_cost(parent) + rival[0], end, rival[1]))
        below[parent] = max(way, rival or way)
    return sorted(paths, reverse=True)


class _Detours:
    def __init__(self, core: Core, negligible: float, steps: int) -> None:
        self.core, self.negligible, self.steps = core, negligible, steps
        graph = core.graph
        self._needs = [
            (graph.link_element(link), *map(graph.group_element, groups))
            for link, groups in enumerate(graph.link_groups)
        ]
        self._costs = [cost_of(chance) for chance in core.down]
        self._link_costs = [sum(self._costs[element] for element in needs) for needs in self._needs]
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
        return Guard(element, cost_of(chance), longest)

    def _search(self, start: int, goal: int, banned: set[int]) -> list[tuple[int, int]] | None:
        """The cheapest way, as each link with the node before it; None if there is none near enough."""
        adjacency, costs, link_costs = self.core.graph.adjacency, self._costs, self._link_costs
        limit = max(0, self.steps - self._longest_search)
        before: dict[int, tuple[int, int]] = {}
        best = {start: 0.0}
        heap = [(0.0, 0, start)]
        while heap and self.steps > limit:
            cost, hops, node = heappop(heap)
            if cost >= best.get(goal, inf):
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
