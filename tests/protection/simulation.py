"""An event simulation of a protected system. It shares no code and no formula with the estimate."""

import math
from itertools import combinations

import numpy as np


def draw(random, time, size):
    time = time if isinstance(time, dict) else {"mean": time}
    mean = time["mean"]
    match time.get("distribution"):
        case "fixed":
            return np.full(size, float(mean))
        case "weibull":
            return random.weibull(time["shape"], size) * mean / math.gamma(1 + 1 / time["shape"])
        case "lognormal":
            return random.lognormal(math.log(mean) - time["sigma"] ** 2 / 2, time["sigma"], size)
    return random.exponential(mean, size)


def lifetimes(random, subsystem, key, size):
    """The least, over the cuts, of the greatest time within a cut."""
    failure, count = subsystem[key], subsystem.get("elements", 1)
    times = failure["every"] if isinstance(failure["every"], list) else [failure["every"]] * count
    drawn = np.array([draw(random, time, size) for time in times])
    needs = failure.get("needs", count if key == "hidden_failure" else 1)
    cuts = failure.get("cuts") or combinations(range(1, count + 1), needs)
    return np.min([drawn[np.array(cut) - 1].max(axis=0) for cut in cuts], axis=0)


def cycles(random, subsystems, size):
    """For each cycle: when its event comes, when it ends, and whose attack it is (-1 for a false trip)."""
    clocks = [draw(random, subsystem["attack"]["every"], size) for subsystem in subsystems]
    clocks += [lifetimes(random, subsystem, "false_trip", size) for subsystem in subsystems]
    pauses = [subsystem["attack"]["lasts"] for subsystem in subsystems]
    pauses += [subsystem["false_trip"]["repair"] for subsystem in subsystems]
    first, pause = np.argmin(clocks, axis=0), np.array(pauses)
    ends = np.cumsum(np.min(clocks, axis=0) + pause[first])
    return ends - pause[first], ends, np.where(first < len(subsystems), first, -1)


def unprotected_spells(random, subsystem, size):
    """When each hidden failure comes, and when its repair ends."""
    period = subsystem["inspection"]["every"] + subsystem["inspection"]["lasts"]
    working = lifetimes(random, subsystem, "hidden_failure", size)
    whole = (working // period + 1) * period + subsystem["hidden_failure"]["repair"]
    repaired = np.cumsum(whole)
    return repaired - whole + working, repaired


def time_to_breach(random, subsystems, batch):
    """One run from new, up to the first attack on an unprotected subsystem. `batch` must reach that far."""
    events, _, kinds = cycles(random, subsystems, batch)
    first = math.inf
    for kind, subsystem in enumerate(subsystems):
        failed, repaired = unprotected_spells(random, subsystem, batch)
        attacks = events[(kinds == kind) & (events < repaired[-1])]
        through = attacks[attacks >= failed[np.searchsorted(repaired, attacks, side="right")]]
        first = min(first, *through[:1], math.inf)
    assert first < math.inf
    return first


def mean_time_to_breach(subsystems, runs, batch):
    random = np.random.default_rng(53111)
    return np.mean([time_to_breach(random, subsystems, batch) for _ in range(runs)])
