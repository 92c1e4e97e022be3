"""The decision diagram that a whole sweep leaves. It holds no probabilities, so any weighting can use it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from netcheck.connectivity.exact.plan import Plan
from netcheck.connectivity.exact.sweep import CONNECTED, CUT, OUTCOMES, Layer, Sweep
from netcheck.connectivity.folding.circuit import Odds

# Caps the memory of one layer, in units of work.
WIDEST_LAYER = 3_000_000

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Diagram:
    layers: Sequence[Layer]

    @property
    def size(self) -> int:
        return sum(len(layer.if_up) for layer in self.layers)

    def chances(self, odds: Odds) -> tuple[float, float]:
        """P(connected) and P(cut), each a sum of products of its own."""
        values = _outcome_values(0)
        for layer in reversed(self.layers):
            values = _step_back(values, layer, odds)
        start = values[OUTCOMES] if self.layers else values[CUT]
        return float(start.real), float(start.imag)

    def importance(self, odds: Odds) -> list[float]:
        """For each part, the derivative of P(connected) by the chance that the part is up."""
        reach = [np.ones(1)]
        for layer, following in zip(self.layers, self.layers[1:], strict=False):
            reach.append(step_forward(reach[-1], layer, odds, len(following.if_up))[OUTCOMES:])
        found = [0.0] * len(odds.up)
        values = _outcome_values(0)
        for layer in reversed(self.layers):
            if_up, if_down = values.take(layer.if_up), values.take(layer.if_down)
            # Both differences are the same number; that of the smaller terms loses fewer digits.
            gain = np.where(if_up.real < 0.5, if_up.real - if_down.real, if_down.imag - if_up.imag)
            found[layer.part] += float((reach.pop() * np.maximum(gain, 0)).sum())
            values = _step_back(values, layer, odds)
        return found


def build_diagram(plan: Plan, budget: float) -> Diagram | None:
    """None if the sweep takes more than `budget` units of work."""
    sweep, layers = Sweep(plan), []
    for step in plan.steps:
        layers.append(sweep.advance(step))
        if sweep.work > budget or sweep.state_count * sweep.work_per_state > WIDEST_LAYER:
            return None
    return Diagram(layers)


def step_forward(weights: Floats, layer: Layer, odds: Odds, state_count: int) -> Floats:
    """From the probabilities of a layer's open states, those of the next layer's outcomes and states."""
    size = OUTCOMES + state_count
    if_up, if_down = np.bincount(layer.if_up, weights, size), np.bincount(layer.if_down, weights, size)
    return np.asarray(odds.up[layer.part] * if_up + odds.down[layer.part] * if_down, np.float64)


def _outcome_values(state_count: int) -> NDArray[np.complex128]:
    """A value is P(connected) + i P(cut): the complex type only carries the pair side by side."""
    values = np.empty(OUTCOMES + state_count, np.complex128)
    values[CONNECTED], values[CUT] = 1, 1j
    return values


def _step_back(values: NDArray[np.complex128], layer: Layer, odds: Odds) -> NDArray[np.complex128]:
    earlier = _outcome_values(len(layer.if_up))
    if_up, if_down = values.take(layer.if_up), values.take(layer.if_down)
    np.add(odds.up[layer.part] * if_up, odds.down[layer.part] * if_down, out=earlier[OUTCOMES:])
    return earlier
