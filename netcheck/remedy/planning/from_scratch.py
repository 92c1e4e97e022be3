"""A plan for a file with no candidates. It is a heuristic: several greedy runs, then exchanges."""

import math
from collections.abc import Sequence
from heapq import nsmallest
from itertools import chain, combinations

from netcheck.engine.results import AuditResult
from netcheck.measures.readings import Reading
from netcheck.remedy.budget import Budget, solve_steps
from netcheck.remedy.changes import Attachment
from netcheck.remedy.designer import Designer
from netcheck.remedy.needs import FactsOf, Need
from netcheck.remedy.planning.builder import Builder, Changes, Style, without
from netcheck.remedy.planning.goals import Goal
from netcheck.remedy.planning.outcome import Found, Obstacle
from netcheck.units import NOISE

ATTACHMENT_SITES = 5
# A first plan may take so many steps, and so many solves for each goal; improving it, far fewer.
_STEPS, _SOLVES_A_GOAL = 1_500_000, 6
_IMPROVING_STEPS = 90_000
_FIRST_STYLE = Style(thrift=1.0, compared=1)
_OTHER_STYLES = (Style(thrift=0.5, compared=1), Style(thrift=1.0, compared=3))


def propose_changes(
    result: AuditResult, goals: Sequence[Goal], designer: Designer, facts_of: FactsOf
) -> Found:
    effort = result.facts.effort
    budget = Budget(effort * (_STEPS + _SOLVES_A_GOAL * len(goals) * solve_steps(result.facts.graph)))
    builder = Builder(result, designer, facts_of, budget)
    obstacles = {goal: found for goal in goals if (found := _ceiling(goal, builder, designer))}
    pursued = [goal for goal in goals if goal not in obstacles]
    changes = builder.complete(pursued, (), _FIRST_STYLE)
    ran_out = budget.exhausted
    met = [goal for goal in pursued if builder.meets(goal, changes)]
    for goal in pursued:
        if goal not in met and goal.aim:
            obstacles[goal] = Obstacle("budget") if ran_out else _closest(goal, builder, changes)
        elif goal not in met:
            obstacles[goal] = Obstacle("not_proposed")
    # What was found before the budget ran out is a step towards the rest, and is kept.
    if not ran_out:
        changes = builder.pruned(met, changes)
        budget.steps = min(budget.steps, effort * _IMPROVING_STEPS)
        changes = _improved(builder, met, changes)
    if not all(builder.meets(goal, changes) for goal in goals if goal.met_at_first):
        changes, obstacles = (), {goal: obstacles.get(goal, Obstacle("not_found")) for goal in goals}
    return Found(changes, not changes and not obstacles, obstacles)


def _ceiling(goal: Goal, builder: Builder, designer: Designer) -> Obstacle | None:
    """If the end nodes would hold the value under the norm even with every attachment node on offer."""
    if goal.aim is None or goal.met_at_first:
        return None
    facts = builder.facts(())
    if goal.aim.quantity == "pair":
        ceiling = math.prod(nsmallest(2, (1 - facts.down[node] for node in facts.channel_ends)))
        return Obstacle("ceiling", Reading(ceiling)) if ceiling < goal.aim.norm - NOISE else None
    need = Need(facts, goal.subject.id, goal.aim)
    if need.under_ceiling:
        # A node that is on offer at both ends can serve only one; it goes to each in turn.
        offered = designer.attachments(goal.subject.id)
        shared = [option for option in offered if sum(other.node == option.node for other in offered) > 1]
        contested = list(dict.fromkeys(option.node for option in shared))
        taken = tuple(option for option in offered if _gets(option, contested))
        need = Need(builder.facts(taken), goal.subject.id, goal.aim)
    return Obstacle("ceiling", Reading(need.ceiling)) if need.under_ceiling else None


def _gets(option: Attachment, contested: Sequence[str]) -> bool:
    return option.node not in contested or contested.index(option.node) % 2 == (option.end == "to")


def _closest(goal: Goal, builder: Builder, changes: Changes) -> Obstacle:
    assert goal.aim is not None
    need = Need(builder.facts(changes), goal.subject.id, goal.aim)
    if need.under_ceiling:
        return Obstacle("ceiling", Reading(need.ceiling))
    return Obstacle("not_found", goal.assess(builder.facts(changes))[1])


def _improved(builder: Builder, goals: Sequence[Goal], best: Changes) -> Changes:
    """Other greedy runs; then one or two changes are taken out and the gap is filled without them."""

    def rebuilt(kept: Changes, style: Style, banned: Changes = ()) -> Changes | None:
        changes = builder.complete(goals, kept, style, banned)
        if builder.budget.exhausted or not all(builder.meets(goal, changes) for goal in goals):
            return None
        changes = builder.pruned(goals, changes)
        return changes if _cost(changes) < _cost(best) else None

    best = rebuilt((), _OTHER_STYLES[0]) or best
    while not builder.budget.exhausted:
        dearest = sorted(best, key=lambda change: -change.cost)
        for dropped in chain(combinations(dearest, 1), combinations(dearest, 2)):
            kept = best
            for change in dropped:
                kept = without(kept, change)
            if builder.budget.exhausted or (better := rebuilt(kept, _OTHER_STYLES[1], dropped)) is None:
                continue
            best = better
            break
        else:
            break
    return best


def _cost(changes: Changes) -> float:
    return sum(change.cost for change in changes)
