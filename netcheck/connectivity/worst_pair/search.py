"""Chooses the methods for a connected network, and their budgets."""

from functools import cached_property
from heapq import nlargest
from math import prod

from netcheck.connectivity.admissible import hops_from
from netcheck.connectivity.graph import Down, Ends
from netcheck.connectivity.solver import Solver
from netcheck.connectivity.worst_pair.core import Core, fold_outskirts
from netcheck.connectivity.worst_pair.detours import bound_by_detours
from netcheck.connectivity.worst_pair.findings import Findings, Pair, chance_of, cost_of
from netcheck.connectivity.worst_pair.layers import plan_steps
from netcheck.connectivity.worst_pair.small_cuts import SmallCuts
from netcheck.connectivity.worst_pair.sweep import sweep_pairs

# Budgets at effort 1. A sweep's is in rows, of which it keeps some 20 bytes each.
SWEEP_ROWS = 3_000_000
SWEEP_ROWS_FOR_A_STEP = 100
MOST_SWEEP_ROWS = 25_000_000
DETOUR_STEPS = 3_000_000
SMALL_CUT_STEPS = 3_000_000
# Solving one pair counts as its network's links, and this many times more if it is not done exactly.
PAIR_LINKS = 4_000
INEXACT_PAIR = 8
# How many times larger the budgets are while a threshold lies within the bounds.
UNDECIDED = 4

_NARROW = 11
_WIDE = 40
_SMALL_LINKS = 600
_ROUGH_SHARE = 1e-3


class Search:
    def __init__(self, solver: Solver, down: Down, whole: Core, findings: Findings) -> None:
        self.solver, self.down, self.whole, self.findings = solver, down, whole, findings
        self._solved: dict[tuple[Pair, int | None], float] = {}
        self._pair_work = 0

    @property
    def _effort(self) -> int:
        return self.solver.effort * (1 if self.findings.margin is None else UNDECIDED)

    def without_limit(self) -> None:
        findings = self.findings
        core = fold_outskirts(self.whole, findings)
        if len(core.tails) < 2:
            findings.cap(findings.least)
            return
        self._weakest_ends(core)
        small = len(core.graph.links) <= _SMALL_LINKS * self.solver.effort
        if self._sweep(core, _NARROW, findings.tolerance, self.solver.effort):
            return
        self._detours(core, None, findings.tolerance if small else _ROUGH_SHARE * findings.least)
        if small and not findings.exact:
            self._sweep(core, _WIDE, _ROUGH_SHARE * findings.least, self.solver.effort)
        if findings.margin is not None and not small:
            self._detours(core, None, _ROUGH_SHARE * findings.margin)
        for share in (0.5, 0.01):
            if findings.margin is None or not self._sweep(core, _WIDE, share * findings.margin, self._effort):
                break
        if findings.margin is not None or (
            not findings.exact and len(core.graph.links) <= _SMALL_LINKS // 10
        ):
            self._pair_by_pair(None)

    def within(self, max_rank: int) -> None:
        self._weakest_ends(self.whole)
        self._pair_by_pair(max_rank)
        if self.findings.margin is not None or self.findings.most == 1 > self.findings.least:
            self._detours(self.whole, max_rank, _ROUGH_SHARE * self.findings.least)

    def _weakest_ends(self, core: Core) -> None:
        """A first witness, which sets the scale: two ends that are often down, or cut off by their links."""
        graph, down = core.graph, core.down
        own = {node: tail.cost + cost_of(down[node]) for node, tail in core.tails.items()}
        alone = {
            node: cost_of(prod(down[graph.link_element(link)] for _, link in graph.adjacency[node]))
            for node in own
        }
        first, second = nlargest(2, own, key=lambda node: own[node] + alone[node])
        cost = own[first] + own[second] + max(alone[first], alone[second])
        self.findings.witness((core.tails[first].end, core.tails[second].end), chance_of(cost))

    def _sweep(self, core: Core, widest: int, error: float, effort: int) -> bool:
        if (steps := plan_steps(core, widest)) is None:
            return False
        rows = min(effort * (SWEEP_ROWS + SWEEP_ROWS_FOR_A_STEP * len(steps)), MOST_SWEEP_ROWS)
        if (swept := sweep_pairs(core, steps, error, rows)) is None:
            return False
        self.findings.witness(swept.pair, swept.least)
        self.findings.cap(swept.least + swept.error)
        return True

    def _detours(self, core: Core, max_rank: int | None, error: float) -> None:
        # A path through a mesh has about as many elements as the root of their number.
        negligible = error / (4 * len(core.graph.links) ** 0.5)
        bound = bound_by_detours(core, max_rank, negligible, self.solver.effort * DETOUR_STEPS)
        self.findings.cap(bound.most)
        for place, pair in enumerate(bound.suspects):
            if not self.findings.exact and (place == 0 or self.findings.margin is not None):
                self._solve(pair, max_rank)

    def _pair_by_pair(self, max_rank: int | None) -> None:
        """Bound each pair by its small cuts, then solve pairs from the highest bound down."""
        findings = self.findings
        suspects, others = self._suspects(max_rank)
        for bound, pair in suspects:
            findings.cap(max(bound, others))
            if bound <= findings.least + findings.tolerance:
                return
            if self._pair_work > PAIR_LINKS * self._effort:
                return
            others = max(others, min(bound, self._solve(pair, max_rank)))
        findings.cap(others)

    def _suspects(self, max_rank: int | None) -> tuple[list[tuple[float, Pair]], float]:
        """The pairs with the highest bounds, highest first, and a bound for all the others."""
        cuts = SmallCuts(self.whole, max_rank or len(self.whole.nodes))
        ends, kept = self._ends_from_outside, PAIR_LINKS * UNDECIDED
        affordable = SMALL_CUT_STEPS * self._effort // cuts.steps_for_a_node
        complete = affordable >= len(ends) - 1
        bounds = (
            (bound, (source, target))
            for place, source in enumerate(ends[: len(ends) - 1 if complete else 1 + affordable // 8])
            for bound, target in cuts.bounds_from(source, ends[place + 1 :])
        )
        suspects = nlargest(kept, bounds)
        return suspects, 1.0 if not complete else suspects[-1][0] if len(suspects) == kept else 0.0

    @cached_property
    def _ends_from_outside(self) -> list[int]:
        """The ends, those far from the middle of the network first."""
        ends, adjacency = list(self.whole.tails), self.whole.graph.adjacency
        farthest = dict.fromkeys(ends, 0)
        start = ends[0]
        for _ in range(3):
            hops = hops_from(adjacency, [start])
            farthest = {end: max(far, hops[end]) for end, far in farthest.items()}
            start = max(ends, key=hops.__getitem__)
        return sorted(ends, key=lambda end: -farthest[end])

    def _solve(self, pair: Pair, max_rank: int | None) -> float:
        """Report how bad a pair is at least, and return how bad it is at most."""
        if (pair, max_rank) not in self._solved:
            ends = Ends(pair[:1], pair[1:], max_rank)
            exact = self.solver.exact(ends, [self.down])
            found = exact[0] if exact else self.solver.bounds(ends, self.down, self.findings.thresholds)
            solved = found.method == "exact"
            self.findings.witness(pair, found.unavailability if solved else 1 - found.upper)
            self._solved[pair, max_rank] = found.unavailability if solved else 1 - found.lower
            self._pair_work += len(self.whole.graph.links) * (1 if solved else INEXACT_PAIR)
        return self._solved[pair, max_rank]
