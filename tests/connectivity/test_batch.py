import multiprocessing
import os
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from netcheck.connectivity import batch
from netcheck.connectivity.batch import run_all, worker_count
from netcheck.connectivity.solver import Solver
from tests.connectivity import pool_tasks
from tests.connectivity.brute_routes import grid, ring_chain

INTERRUPTED = """
import multiprocessing
from netcheck.connectivity.batch import run_all
from tests.connectivity.brute_routes import grid
from tests.connectivity.pool_tasks import wait_for_long
try:
    run_all(grid(40), 1, [wait_for_long] * 4, jobs=2)
except KeyboardInterrupt:
    print("workers left:", len(multiprocessing.active_children()))
"""


@pytest.fixture
def eager_pool(monkeypatch):
    monkeypatch.setattr(batch, "_LEAST_CYCLES", 0)
    monkeypatch.setattr(batch, "_LEAST_WORK", 0)


def test_workers_give_the_same_answers_in_the_same_order(eager_pool):
    tasks = [partial(pool_tasks.availability, target) for target in range(1, 9)]
    seen = []
    *pooled, worker = run_all(
        grid(3), 1, [*tasks, pool_tasks.process_id], jobs=2, progress=lambda *now: seen.append(now)
    )
    assert pooled == run_all(grid(3), 1, tasks)
    assert worker != os.getpid()
    assert seen == [(done, 9) for done in range(10)]
    assert not multiprocessing.active_children()


def test_the_tasks_of_dead_workers_are_still_done(eager_pool):
    assert run_all(grid(3), 1, [pool_tasks.die_in_a_worker] * 3, jobs=2) == ["survived"] * 3


def test_an_error_in_a_task_reaches_the_caller_alone(eager_pool, capfd):
    with pytest.raises(ValueError, match="no such thing"):
        run_all(grid(3), 1, [pool_tasks.fail, pool_tasks.process_id], jobs=2)
    assert capfd.readouterr().err == ""


def test_small_work_runs_here_with_the_given_solver():
    solver = Solver(grid(7))
    assert run_all(solver.graph, 1, [lambda given: given] * 500, jobs=8, solver=solver) == [solver] * 500


def test_workers_are_few_enough_for_the_work_and_the_memory():
    assert worker_count(ring_chain(20), 1, 1000, 8) == 1
    assert worker_count(grid(40), 1, 3, 64) == 3
    assert worker_count(grid(40), 1, 100, 64) == 8
    assert worker_count(grid(40), 100, 100, 64) == 2


@pytest.mark.skipif(sys.platform == "win32", reason="signals a process group")
def test_ctrl_c_ends_the_workers_at_once_and_quietly():
    with subprocess.Popen(
        [sys.executable, "-c", INTERRUPTED],
        cwd=Path(__file__).parents[2],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A test run in the background inherits an ignored Ctrl-C.
        preexec_fn=partial(signal.signal, signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert "working" in run.stdout.readline()
        os.killpg(run.pid, signal.SIGINT)
        output, errors = run.communicate(timeout=20)
    assert "workers left: 0" in output
    assert errors == ""
