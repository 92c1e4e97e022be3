"""The least probability of a connection over all pairs of nodes."""

from collections.abc import Sequence
from itertools import combinations

from netcheck.connectivity.answers import Probability, WorstPair
from netcheck.connectivity.graph import Down, Ends
from netcheck.connectivity.solver import Solver

_MOST_PAIRS = 200


def worst_pair(
    solver: Solver,
    down: Down,
    nodes: Sequence[int],
    *,
    max_rank: int | None = None,
    thresholds: Sequence[float] = (),
) -> WorstPair | None:
    """The worst pair of `nodes`; None when there are fewer than two."""
    if len(nodes) < 2:
        return None
    every = len(nodes) * (len(nodes) - 1) // 2 <= _MOST_PAIRS
    found = {
        pair: solver.connection(Ends(pair[:1], pair[1:], max_rank), down, thresholds)
        for pair in (combinations(nodes, 2) if every else [(nodes[0], nodes[-1])])
    }
    pair = max(found, key=lambda pair: found[pair].unavailability)
    worst = found[pair]
    if every and all(answer.method == "exact" for answer in found.values()):
        return WorstPair(pair, worst)
    lower = min(answer.lower for answer in found.values()) if every else 0.0
    return WorstPair(pair, Probability(worst.value, worst.unavailability, lower, worst.upper, "bounds"))
