"""When each direction was cut, given when its elements were down.

Between two neighbouring events nothing changes, so time is a row of slots. One bit stands for one slot,
and a single breadth-first search over whole numbers settles thousands of slots at once.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from netcheck.connectivity.graph import Ends, Graph, Route
from netcheck.outages.spells import Numbers, Spells

_MOST_SLOTS = 1 << 15
_FEWEST_SLOTS = 1 << 9
_MOST_BITS = 1 << 29  # in all the elements' masks together


@dataclass(frozen=True)
class Watched:
    ends: Ends
    routes: Sequence[Route]  # any that are known; they spare most of the search


def cut_slots(graph: Graph, spells: Spells, events: Numbers, watched: Sequence[Watched]) -> list[bytes]:
    """For each direction, a bit for each slot between the sorted `events`: whether it had no route."""
    firsts, lasts = np.searchsorted(events, spells.starts), np.searchsorted(events, spells.ends)
    width = min(_MOST_SLOTS, max(_FEWEST_SLOTS, _MOST_BITS // graph.element_count // 8 * 8))
    found = [bytearray() for _ in watched]
    for begin in range(0, len(events) - 1, width):
        slots = Spells(spells.elements, firsts - begin, lasts - begin).clipped(0, width)
        stretch = _Stretch(graph, slots, width)
        for bits, direction in zip(found, watched, strict=True):
            bits += stretch.cut(direction).to_bytes(width // 8, "little")
    return list(map(bytes, found))


def unpacked(bits: bytes, slots: int) -> NDArray[np.bool_]:
    return np.unpackbits(np.frombuffer(bits, dtype=np.uint8), count=slots, bitorder="little").astype(bool)


class _Stretch:
    """So many slots, with the ones in which each node and link worked."""

    def __init__(self, graph: Graph, slots: Spells, width: int) -> None:
        self._graph = graph
        self._all = (1 << width) - 1
        down: dict[int, int] = defaultdict(int)
        for element, first, last in zip(
            slots.elements.tolist(), slots.starts.tolist(), slots.ends.tolist(), strict=True
        ):
            down[element] |= ((1 << (last - first)) - 1) << first
        for link, groups in enumerate(graph.link_groups):
            for group in groups:
                down[graph.link_element(link)] |= down[graph.group_element(group)]
        self._up = [self._all] * graph.element_count
        for element, bits in down.items():
            self._up[element] = self._all ^ bits

    def cut(self, direction: Watched) -> int:
        doubtful = self._all
        for route in direction.routes:
            whole = doubtful
            for element in (*route.nodes, *map(self._graph.link_element, route.links)):
                whole &= self._up[element]
            doubtful ^= whole
        return self._search(direction.ends, doubtful)

    def _search(self, ends: Ends, cut: int) -> int:
        """Goes one link further in each round, so the rounds count the rank."""
        arrivals = 0
        for target in ends.targets:
            arrivals |= self._up[target]
        frontier = {source: cut & arrivals & self._up[source] for source in ends.sources}
        reached = defaultdict(int, frontier)
        for _ in range(ends.max_rank or self._graph.node_count):
            if not (frontier := self._advance(frontier, reached, cut)):
                break
            for target in ends.targets:
                cut ^= cut & reached[target]
        return cut

    def _advance(self, frontier: dict[int, int], reached: dict[int, int], wanted: int) -> dict[int, int]:
        following: dict[int, int] = defaultdict(int)
        for node, bits in frontier.items():
            if bits := bits & wanted:
                for neighbour, link in self._graph.adjacency[node]:
                    arriving = bits & self._up[self._graph.link_element(link)] & self._up[neighbour]
                    if new := arriving ^ (arriving & reached[neighbour]):
                        reached[neighbour] |= new
                        following[neighbour] |= new
        return following
