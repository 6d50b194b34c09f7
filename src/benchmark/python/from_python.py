"""Times Weir from Python, and prints Markdown tables.

    from_python.py DIVISOR PEER_SECONDS [calls] [pandas] [logistic] [raking] [scheduling]

Each measure runs in a Python process of its own, so that it includes the start of the JVM.
"""

from __future__ import annotations

import multiprocessing
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cvxpy as cp
import numpy as np
import pandas as pd
import scipy.sparse as sparse

import weir
import weir.cvxpy

TOLERANCE = 1e-4
BACKBONE = Path(__file__).parents[3] / "sample-data/backbone"


def zipf(rng: Any, count: int, shape: Any, exponent: float) -> Any:
    odds = 1 / np.arange(1, count + 1) ** exponent
    return rng.choice(count, shape, p=odds / odds.sum())


def incidence(choices: Any, count: int) -> Any:
    """Returns a matrix with a 1 for each distinct choice of each line."""
    lines = np.repeat(np.arange(len(choices)), choices.shape[1])
    shape = (len(choices), count)
    return sparse.csr_array((np.ones(lines.size), (lines, choices.ravel())), shape).sign()


def logistic(rng: Any, size: int) -> cp.Problem:
    """L1-penalised logistic regression on 12 binary features a sample."""
    samples, features = size * 4 // 5, size // 5
    data = incidence(zipf(rng, features, (samples, 12), 1.0), features)
    truth = rng.normal(size=features) * (rng.random(features) < 0.2)
    signs = np.where(rng.logistic(size=samples) < data @ truth - 1.5, -1, 1)
    beta, intercept = cp.Variable(features), cp.Variable()
    loss = cp.sum(cp.logistic(cp.multiply(signs, data @ beta + intercept)))
    return cp.Problem(cp.Minimize(loss + 2 * cp.norm1(beta)))


def raking(rng: Any, size: int) -> cp.Problem:
    """Survey weights nearest the design's in relative entropy, with five margins fixed."""
    design = rng.lognormal(np.log(800), 0.7, size).round(1)
    counts = (16, 5, 6, 10, max(5, size // 200))
    cells = sparse.hstack([incidence(zipf(rng, n, (size, 1), 0.8), n) for n in counts]).tocsr()
    census = np.ceil(design * np.exp(cells @ rng.normal(0, 0.2, cells.shape[1])))
    weight = cp.Variable(size)
    distance = cp.sum(cp.rel_entr(weight, design))
    return cp.Problem(cp.Minimize(distance), [cells.T @ weight == cells.T @ census])


def scheduling(rng: Any, size: int) -> cp.Problem:
    """Jobs share their time among up to five kinds of machine, for the most log throughput."""
    jobs, kinds = size // 5, max(8, size // 5000)
    job, kind = incidence(zipf(rng, kinds, (jobs, 5), 0.8), kinds).nonzero()
    gang = rng.choice([1, 2, 4, 8, 32], jobs, p=[0.6, 0.15, 0.13, 0.1, 0.02])
    speed = rng.lognormal(np.log(50), 1.5, jobs)[job] * rng.lognormal(0, 0.6, kinds)[kind]
    speed *= rng.lognormal(0, 0.3, job.size)
    machines = np.ceil(np.bincount(kind, gang[job] / 5) * rng.uniform(0.2, 0.8, kinds))
    share = cp.Variable(job.size, bounds=[0, 1])

    def total(line: Any, factors: Any) -> Any:
        return sparse.csr_array((factors, (line, np.arange(job.size)))) @ share

    gain = rng.choice([1, 2, 10], jobs, p=[0.7, 0.25, 0.05]) @ cp.log(total(job, speed))
    limits = [total(job, np.ones(job.size)) <= 1, total(kind, gang[job]) <= machines]
    return cp.Problem(cp.Maximize(gain), limits)


FAMILIES = {each.__name__: each for each in (logistic, raking, scheduling)}


def solve_family(name: str, size: int, solver: str, limit: float) -> list[Any]:
    problem = FAMILIES[name](np.random.default_rng(1), size)
    gaps = dict.fromkeys(("tol_gap_rel", "tol_gap_abs", "tol_feas"), TOLERANCE)
    options = {
        "Weir": {"method": "weir", "tolerance": TOLERANCE, "time_limit": limit},
        "SCS": {"solver": "SCS", "eps": TOLERANCE, "time_limit_secs": limit},
        "Clarabel": {"solver": "CLARABEL", "time_limit": limit, **gaps},
    }[solver]
    started = time.perf_counter()
    try:
        problem.solve(**options)
    except cp.SolverError:
        return [time.perf_counter() - started, "", "failed", ""]
    seconds = time.perf_counter() - started
    return [seconds, problem.solver_stats.solve_time, problem.status, f"{problem.value:.7g}"]


def solve_twice(name: str, size: int, limit: float) -> list[Any]:
    """Returns Weir's rows with the JVM's start, and then without."""
    return [solve_family(name, size, "Weir", limit) for _ in range(2)]


def small_calls() -> list[float]:
    """Routes 110 of the sample's demands, which is as many as Abilene has."""
    links, demands = (pd.read_csv(BACKBONE / name) for name in ("links.csv", "demands.csv"))
    seconds = []
    for _ in range(12):
        started = time.perf_counter()
        len(weir.route(links, demands.head(110), objective="utilization").flows)
        seconds.append(time.perf_counter() - started)
    return [seconds[0], seconds[1], float(np.median(seconds[2:]))]


def large_tables(size: int) -> list[float]:
    """Solves a transport problem with named variables and three terms for each."""
    rng, stores, depots = np.random.default_rng(1), size // 8, max(10, size // 100)
    lanes = "ship_" + pd.RangeIndex(size).astype(str)
    ends = "end_" + pd.RangeIndex(stores + depots).astype(str)
    store, depot = np.arange(size) % stores, stores + rng.integers(depots, size=size)
    totals = np.bincount(np.r_[store, depot], np.tile(rng.uniform(1, 9, size), 2), len(ends))
    variables = pd.DataFrame({"variable": lanes, "lower": 0.0})
    constraints = pd.DataFrame({"constraint": ends, "lower": totals, "upper": totals})
    parts = [("objective", rng.uniform(5, 50, size)), (ends[store], 1.0), (ends[depot], 1.0)]
    terms = pd.concat(
        pd.DataFrame({"row": row, "variable": lanes, "coefficient": each}) for row, each in parts
    )
    started = time.perf_counter()
    # The solving is taken off, so it need not run to its end.
    warnings.simplefilter("ignore")
    answer = weir.solve(variables, constraints, terms, max_iterations=20)
    len(answer.variables), len(answer.constraints)
    whole, inside = time.perf_counter() - started, answer.summary["seconds"]
    return [whole - answer.seconds, inside["read"], inside["write"], whole - inside["total"]]


def afresh(measure: Callable[..., list[Any]], *arguments: object) -> list[Any]:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(measure, arguments)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    texts = (f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(texts) + " |", flush=True)


def main(divisor: int, limit: float, chosen: list[str]) -> None:
    if "calls" in chosen:
        heading("Small calls from pandas, in seconds", "first", "second", "later")
        row(*afresh(small_calls))
    if "pandas" in chosen:
        size = 1_000_000 // divisor
        columns = ("beyond solving", "Java reads", "Java writes", "Python and the JVM's start")
        heading("A program from pandas, in seconds", "variables", *columns)
        row(size, *afresh(large_tables, size))
    if families := [name for name in chosen if name in FAMILIES]:
        size = 100_000 // divisor
        columns = ("whole solve(), s", "solver alone, s", "status", "objective", "over Weir's time")
        heading(f"From CVXPY, at a size of {size}", "family", "solver", *columns)
        for name in families:
            own, again = afresh(solve_twice, name, size, limit)
            row(name, "Weir", *own, "")
            row(name, "Weir, second call", *again, again[0] / own[0])
            for peer in ("SCS", "Clarabel"):
                found = afresh(solve_family, name, size, peer, limit)
                row(name, peer, *found, found[0] / own[0])


if __name__ == "__main__":
    main(int(sys.argv[1]), float(sys.argv[2]), sys.argv[3:] or ["calls", "pandas", *FAMILIES])
