"""Tasks for the pool's tests, in a module that a new process can import."""

import multiprocessing
import os
import time

from netcheck.connectivity.graph import Ends


def availability(target, solver):
    return solver.connection(Ends((0,), (target,)), [0.01] * solver.graph.element_count)


def process_id(solver):
    return os.getpid()


def die_in_a_worker(solver):
    if multiprocessing.parent_process():
        os._exit(1)
    return "survived"


def fail(solver):
    raise ValueError("no such thing")


def wait_for_long(solver):
    print("working", flush=True)
    time.sleep(60)
