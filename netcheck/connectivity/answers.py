"""What the solvers return. Importing this costs nothing: it needs no numpy."""

from dataclasses import dataclass
from typing import Literal

from netcheck.connectivity.graph import Route

CONFIDENCE = 0.999


@dataclass(frozen=True)
class Probability:
    """The probability of a connection. `lower` and `upper` are proven, whatever the method."""

    value: float
    unavailability: float
    lower: float
    upper: float
    method: Literal["exact", "bounds", "sampled"]
    # Present whenever `value` comes from sampling: the CONFIDENCE interval, clipped to the bounds.
    interval: tuple[float, float] | None = None
    samples: int | None = None

    @classmethod
    def exact(cls, value: float, unavailability: float) -> "Probability":
        return cls(value, unavailability, value, value, "exact")


@dataclass(frozen=True)
class IndependentRoutes:
    """Routes that share no link, intermediate node or risk group. Exact when there are `upper` of them."""

    routes: tuple[Route, ...]
    upper: int
    # The fewest elements, ends aside, whose loss leaves no route. With risk groups or a rank limit
    # there may be more of them than of routes.
    cut: tuple[int, ...]


@dataclass(frozen=True)
class WorstPair:
    """The least probability of a connection over all pairs, and the worst pair that was found.

    `probability.lower` holds for every pair; `probability.upper` holds for `between`.
    """

    between: tuple[int, int]
    probability: Probability
