"""A folded mesh together with the odds of its parts under one weighting."""

from typing import NamedTuple

from netcheck.connectivity.folding.circuit import Circuit, Odds
from netcheck.connectivity.folding.fold import fold
from netcheck.connectivity.folding.mesh import Mesh


class Weighted(NamedTuple):
    mesh: Mesh
    odds: Odds
    circuit: Circuit  # the last folding, which made the last of the parts

    def variant(self, mesh: Mesh) -> "Weighted":
        """Another mesh made of the same parts, folded."""
        circuit = Circuit(len(self.odds.up))
        folded = fold(mesh, circuit)
        return Weighted(folded, circuit.extend(self.odds), circuit)

    def with_common(self, connected: float, cut: float) -> tuple[float, float]:
        """From the chances of the mesh alone, those of the mesh and its common part in series."""
        up, down = self.odds.up[self.mesh.common], self.odds.down[self.mesh.common]
        return min(1.0, up * connected), min(1.0, down + up * cut)
