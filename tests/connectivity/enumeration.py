"""The second method: look at every state of a small graph. Shares no code with the solvers."""

from fractions import Fraction
from itertools import product

from netcheck.connectivity.graph import Ends, Graph


def connected(graph, ends, up):
    """Whether the ends are joined when exactly the elements with a true `up[element]` work."""
    usable = [
        pair
        for link, pair in enumerate(graph.links)
        if up[graph.link_element(link)]
        and all(up[node] for node in pair)
        and all(up[graph.group_element(group)] for group in graph.link_groups[link])
    ]
    reached = {node for node in ends.sources if up[node]}
    for _ in range(ends.max_rank or graph.node_count):
        reached |= {node for pair in usable if reached.intersection(pair) for node in pair}
    return not reached.isdisjoint(ends.targets)


def enumerate_states(graph, ends, down, number=float):
    """(P(connected), P(cut)). Elements that are certainly up or down cost nothing."""
    choices = [[(up, p) for up, p in ((True, 1 - number(q)), (False, number(q))) if p] for q in down]
    totals = {True: number(0), False: number(0)}
    for state in product(*choices):
        weight = number(1)
        for _, probability in state:
            weight *= probability
        totals[connected(graph, ends, [up for up, _ in state])] += weight
    return totals[True], totals[False]


def enumerate_exactly(graph, ends, down):
    return enumerate_states(graph, ends, down, Fraction)


def random_problem(rng, most_nodes=6, most_links=8, most_uncertain=11):
    """(graph, ends, down) with parallel links, risk groups, several ends and a rank limit at random."""
    nodes, groups = rng.randint(2, most_nodes), rng.choice([0, 0, 1, 2, 3])
    links = tuple(tuple(rng.sample(range(nodes), 2)) for _ in range(rng.randint(1, most_links)))
    link_groups = tuple(tuple(g for g in range(groups) if rng.random() < 0.3) for _ in links)
    graph = Graph(nodes, links, link_groups, groups)
    order = rng.sample(range(nodes), nodes)
    sources = min(rng.choice([1, 1, 2]), nodes - 1)
    targets = order[sources : sources + rng.choice([1, 1, 2])]
    ends = Ends(tuple(order[:sources]), tuple(targets), rng.choice([None, None, 1, 2, 3, 4]))
    down = [0.0] * graph.element_count
    for element in rng.sample(range(len(down)), min(len(down), most_uncertain)):
        down[element] = rng.choice([rng.random(), rng.random() / 10, 10 ** -rng.uniform(3, 7)])
    if rng.random() < 0.1:
        down[rng.randrange(len(down))] = 1.0
    return graph, ends, down
