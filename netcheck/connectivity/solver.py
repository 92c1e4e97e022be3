"""The probability that two ends are connected: exact where that is affordable, bounded where not."""

from collections.abc import Sequence

from netcheck.connectivity.answers import Probability
from netcheck.connectivity.exact.diagram import Diagram, build_diagram
from netcheck.connectivity.exact.planner import find_plan
from netcheck.connectivity.folding.circuit import FIRST_ELEMENT, Circuit, Odds
from netcheck.connectivity.folding.fold import fold
from netcheck.connectivity.folding.mesh import Mesh, element_parts, mesh_of
from netcheck.connectivity.graph import Down, Ends, Graph

EXACT_WORK = 20_000_000


class Solver:
    def __init__(self, graph: Graph, effort: int = 1) -> None:
        self.graph = graph
        self.effort = effort

    def connection(self, ends: Ends, down: Down, thresholds: Sequence[float] = ()) -> Probability:
        return self.connections(ends, [(down, thresholds)])[0]

    def connections(self, ends: Ends, cases: Sequence[tuple[Down, Sequence[float]]]) -> list[Probability]:
        return self.exact(ends, [down for down, _ in cases]) or [self.bounds(ends, *case) for case in cases]

    def exact(self, ends: Ends, downs: Sequence[Down]) -> list[Probability] | None:
        if not downs:
            return []
        circuit, mesh, diagram = self._prepare(ends, element_parts(downs))
        if diagram is None:
            return None
        answers = []
        for down in downs:
            odds = circuit.extend(Odds.of_elements(down))
            connected, cut = diagram.chances(odds)
            cut = odds.down[mesh.common] + odds.up[mesh.common] * cut
            answers.append(Probability.exact(min(1.0, odds.up[mesh.common] * connected), min(1.0, cut)))
        return answers

    def bounds(self, ends: Ends, down: Down, thresholds: Sequence[float] = ()) -> Probability:
        return (self.exact(ends, [down]) or [Probability(0.0, 1.0, 0.0, 1.0, "bounds")])[0]

    def importance(self, ends: Ends, down: Down) -> Sequence[float] | None:
        parts = range(FIRST_ELEMENT, FIRST_ELEMENT + self.graph.element_count)
        circuit, mesh, diagram = self._prepare(ends, parts)
        if diagram is None:
            return None
        odds = circuit.extend(Odds.of_elements(down))
        found = [share * odds.up[mesh.common] for share in diagram.importance(odds)]
        found[mesh.common] += diagram.chances(odds)[0]
        circuit.pass_down(found, odds)
        return found[parts.start : parts.stop]

    def _prepare(self, ends: Ends, parts: Sequence[int]) -> tuple[Circuit, Mesh, Diagram | None]:
        circuit = Circuit(FIRST_ELEMENT + self.graph.element_count)
        mesh = fold(mesh_of(self.graph, ends, parts), circuit)
        budget = EXACT_WORK * self.effort
        planned = find_plan(mesh, budget)
        diagram = build_diagram(planned.plan, budget) if planned and planned.cost < 30 * budget else None
        return circuit, mesh, diagram
