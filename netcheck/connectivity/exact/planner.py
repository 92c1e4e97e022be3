"""Finds a plan for a mesh, spending on the search a fraction of what the sweep itself would cost."""

from netcheck.connectivity.exact.order import NODE_GROWTH, search_order
from netcheck.connectivity.exact.partitions import MOST_SLOTS
from netcheck.connectivity.exact.plan import Plan, plan_sweep
from netcheck.connectivity.folding.mesh import TERMINALS, Mesh

BEAMS = (2, 8, 32, 128)
# What it costs to extend one prefix of an order by one node, in states of a sweep.
SEARCH_WORK = 300
# Besides the frontier, a sweep needs slots for the terminals and for the node that is entering.
WIDEST = MOST_SLOTS - TERMINALS - 1
# A wider beam may narrow an order by about this many nodes; one that is further off is given up.
LEEWAY = 4


def looks_too_wide(mesh: Mesh) -> bool:
    """A quick guess that `find_plan` would fail, or find nothing affordable."""
    return bool(mesh.edges) and search_order(mesh, 2 * BEAMS[0], WIDEST + 1) is None


def find_plan(mesh: Mesh, budget: float) -> Plan | None:
    """None if the mesh is too wide for any sweep. The plan found may well cost more than `budget`."""
    if not mesh.edges:
        return Plan([], TERMINALS, 0, None, 0)
    best = None
    for beam in BEAMS:
        worth = min(budget, best.cost if best else budget)
        if beam > BEAMS[0] and 2 * beam * len(mesh.nodes) * SEARCH_WORK > worth:
            break
        order = search_order(mesh, beam, WIDEST + LEEWAY)
        if order and (best is None or order.cost < best.cost):
            best = order
        if beam > BEAMS[0] and (best is None or best.cost > NODE_GROWTH ** (WIDEST + LEEWAY)):
            break
    plan = plan_sweep(mesh, best.nodes) if best else None
    return plan if plan and plan.slot_count <= MOST_SLOTS else None
