"""Decides which corridors and contractions to sweep, and when to stop."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np

from netcheck.connectivity.bounds.bracket import Bracket, Chances
from netcheck.connectivity.bounds.contraction import contractions, near_terminals
from netcheck.connectivity.bounds.corridor import corridors
from netcheck.connectivity.bounds.guide import LEAST_CUT, SEED, Guide, guides
from netcheck.connectivity.bounds.pruned import STEP_WORK, pruned_sweep
from netcheck.connectivity.exact.plan import Plan
from netcheck.connectivity.exact.planner import find_plan
from netcheck.connectivity.folding.mesh import Mesh
from netcheck.connectivity.folding.weighted import Weighted
from netcheck.connectivity.sampling.estimate import Estimate, summarise
from netcheck.connectivity.sampling.scenarios import Scenarios, batch_size

# The share of the budget that any sweep may take, without first showing that it is likely to help.
CHEAP_SHARE = 1 / 40
# A sweep may lose this share of the present width of the bounds to save work.
SLACK_SHARE = 0.002
# One step of a search for a route, in states of a sweep.
ROUTE_STEP_WORK = 30
TRIAL_SAMPLES = 8192
# A hunch from a sample may well be wrong: that only wastes work, or leaves the bounds wider.
HUNCH_RISK = 0.5
# An unavailability below SMALL is worth knowing to this share, so that a downtime can be printed.
SMALL = 0.01
PRECISION = 0.01
MOST_POLISHING_ROUNDS = 6


class Tightener:
    """Holds proven bounds for one weighting, and narrows them on request."""

    def __init__(self, case: Weighted, plan: Plan | None, budget: float) -> None:
        """`plan` is for the whole mesh. Each of the two bounds may take about `budget`."""
        self.bracket = Bracket(best=Chances(*case.with_common(1.0, 0.0)))
        self._case, self._plan, self._budget = case, plan, budget
        self._left = {True: budget, False: budget}
        self._candidates = {True: self._corridors(), False: self._contractions()}
        self._begun: set[bool] = set()
        if plan:
            self.bracket = self.bracket.narrowed(pruned_sweep(case, plan, 4 * CHEAP_SHARE * budget, 0)[0])

    def settle(self, thresholds: Sequence[float]) -> None:
        """Until no threshold lies within the bounds, or there is no hope of that."""
        for threshold in thresholds:
            sides = [True, False]
            while sides and self.bracket.leaves_open(threshold):
                lower = sides.pop(0)
                if self._may_clear(self._hunch, threshold, lower) and self._advance(lower, threshold):
                    sides.append(lower)

    def begin_both(self) -> None:
        for lower in (True, False):
            if lower not in self._begun and not self._is_precise():
                self._advance(lower, None)

    def polish(self) -> None:
        """Cheap steps towards a small unavailability that is known to PRECISION."""
        self.begin_both()
        for _ in range(MOST_POLISHING_ROUNDS):
            if self._is_precise() or (self.bracket.worst.cut >= SMALL and self._hunch):
                return
            before = self.bracket.width
            self._advance(True, None)
            # The corridor is nearly always what lags, until it stops gaining.
            if self.bracket.width > before / 2 and not self._is_precise():
                self._advance(False, None)

    def _is_precise(self) -> bool:
        return self.bracket.width <= PRECISION * min(self.bracket.best.cut, SMALL)

    def _advance(self, lower: bool, threshold: float | None) -> bool:
        """Try the next candidate for one bound. False if there is none."""
        self._begun.add(lower)
        mesh = next(self._candidates[lower], None) if self._left[lower] > 0 else None
        cheap = CHEAP_SHARE * self._budget
        case = None if mesh is None else self._case.variant(mesh)
        plan = case and find_plan(case.mesh, cheap if threshold is None else 8 * cheap)
        if case is None or plan is None:
            self._left[lower] = 0
            return False
        self._left[lower] -= STEP_WORK * len(plan.steps)
        allowed = cheap
        if threshold is not None and plan.cost > cheap:
            if not self._may_clear(_trial(case), threshold, lower):
                return True
            allowed = max(cheap, self._left[lower])
        found, work = pruned_sweep(case, plan, allowed, SLACK_SHARE * self.bracket.width)
        self._left[lower] -= work
        self.bracket = self.bracket.narrowed(
            Bracket(worst=found.worst) if lower else Bracket(best=found.best)
        )
        return True

    @staticmethod
    def _may_clear(hunch: Estimate | None, threshold: float, lower: bool) -> bool:
        if hunch is None or 1 - threshold < SMALL:
            return True
        return hunch.value > threshold if lower else hunch.value < threshold

    @cached_property
    def _guide(self) -> Callable[[float], Guide]:
        return guides(self._case)

    @cached_property
    def _hunch(self) -> Estimate | None:
        guide = self._guide(0)
        if guide.power != 1:
            return None
        return summarise(self._case, guide.connected.bit_count(), guide.scenarios.count, HUNCH_RISK)

    def _corridors(self) -> Iterator[Mesh]:
        yield from corridors(self._guide(0), int(self._budget / ROUTE_STEP_WORK))
        if self._plan:
            yield self._case.mesh

    def _contractions(self) -> Iterator[Mesh]:
        yield near_terminals(self._case.mesh)
        yield from contractions(self._guide(LEAST_CUT))
        if self._plan:
            yield self._case.mesh


def _trial(case: Weighted) -> Estimate:
    count = batch_size(case.mesh, TRIAL_SAMPLES)
    scenarios = Scenarios(case.mesh, case.odds.down, count, np.random.default_rng(SEED + 1))
    return summarise(case, scenarios.connected().bit_count(), count, HUNCH_RISK)
