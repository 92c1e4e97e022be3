"""Runs that every format for CI must show truthfully."""

from dataclasses import replace

from netcheck.output.formats import Run, render
from tests.support import TRIANGLE, audit

# In a triangle K_g passes, while K_og (at most 0.81 × 0.981) and the count of paths (2 of 3) fail.
FAILS = "survivability"
DIRECTION_LINE = TRIANGLE.splitlines().index("  - id: main") + 1


def waived(until, rule=FAILS):
    return f"{TRIANGLE}waivers:\n  - {{rule: {rule}, subject: main, reason: Being built, until: {until}}}\n"


def rendered(name, description=TRIANGLE, select=(FAILS,), **changes):
    """With `changes` made to each check, for outcomes that only a large network would give."""
    result = audit(description, select=select)
    result = replace(result, checks=tuple(replace(check, **changes) for check in result.checks))
    return render(name, Run([result], [], "en"))
