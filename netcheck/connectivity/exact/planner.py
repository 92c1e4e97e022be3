"""Finds a plan for a mesh, spending on the search a fraction of what the sweep itself would cost."""

from typing import NamedTuple

from netcheck.connectivity.exact.order import search_order
from netcheck.connectivity.exact.partitions import MOST_SLOTS
from netcheck.connectivity.exact.plan import Plan, plan_sweep
from netcheck.connectivity.folding.mesh import Mesh

BEAMS = (2, 8, 32, 128)
# What it costs to extend one prefix of an order by one node, in states of a sweep.
SEARCH_WORK = 600
# Besides the frontier, a sweep needs slots for the terminals and for the node that is entering.
WIDEST = MOST_SLOTS - 3


class Planned(NamedTuple):
    plan: Plan
    cost: float


def find_plan(mesh: Mesh, budget: float) -> Planned | None:
    """None if the mesh is too wide for any sweep. The plan found may well cost more than `budget`."""
    if not mesh.edges:
        return Planned(Plan([], 2, 0, None), 0)
    best = search_order(mesh, BEAMS[0], WIDEST)
    for beam in BEAMS[1:]:
        if 2 * beam * len(mesh.nodes) * SEARCH_WORK > min(budget, best.cost if best else budget):
            break
        order = search_order(mesh, beam, WIDEST)
        if order and (best is None or order.cost < best.cost):
            best = order
    return Planned(plan_sweep(mesh, best.nodes), best.cost) if best else None
