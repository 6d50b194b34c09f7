"""Times HiGHS on the edge formulation of a routing, with one commodity for each source.

    edge_program.py FOLDER utilization|cost LIMIT_SECONDS

FOLDER holds `links` (from, to, capacity, length), `demands` (from, to, volume) and `scenarios`
(the links that are out; the first line is blank). Nodes and links are numbered from 0.
Prints the method, the seconds without building the model, and each scenario's optimum.
"""

import math
import multiprocessing
import os
import sys
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

try:
    import highspy
    import numpy as np
    from numpy.typing import NDArray
except ImportError:
    sys.exit(
        "highspy was not found; run `micromamba create -p DIR -c conda-forge highspy`,"
        " and give the benchmark `--python DIR/bin/python`"
    )

DEVEX = 1


class Answer(NamedTuple):
    method: str
    seconds: float
    optima: list[float]


class EdgeProgram:
    """Volumes are in units of their mean, and so are lengths; the peak is in mean capacities."""

    def __init__(self, folder: Path, objective: str) -> None:
        links = np.loadtxt(folder / "links", ndmin=2)
        demands = np.loadtxt(folder / "demands", ndmin=2)
        demands = demands[demands[:, 0] != demands[:, 1]]
        self.tail, self.head = links[:, :2].T.astype(int)
        start, end = demands[:, :2].T.astype(int)
        self.sources, commodity = np.unique(start, return_inverse=True)
        nodes = 1 + max(self.tail.max(), self.head.max(), start.max(), end.max())
        unit = demands[:, 2].mean()
        capacity, length = links[:, 2] / unit, links[:, 3]
        self.wanted = np.zeros((len(self.sources), nodes))
        np.add.at(self.wanted, (commodity, end), demands[:, 2] / unit)

        # A row for each commodity and node, and then one for each link.
        balances = self.wanted.size
        link_rows = balances + np.arange(len(links))
        self.highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self.highs.setOptionValue("output_flag", False)
        lower, upper = self.balance_bounds(self.wanted)
        room = capacity if objective == "cost" else np.zeros(len(links))
        lower, upper = np.append(lower, np.full(len(links), -np.inf)), np.append(upper, room)
        none = np.zeros(0, dtype=np.int32)
        self.highs.addRows(len(lower), lower, upper, 0, none, none, np.zeros(0))

        # A column for each commodity and link, and for utilization one for the peak.
        flows = len(self.sources) * len(links)
        owner, link = np.divmod(np.arange(flows), len(links))
        rows = [owner * nodes + self.tail[link], owner * nodes + self.head[link], link_rows[link]]
        self.highs.addCols(
            flows,
            length[link] / length.mean() if objective == "cost" else np.zeros(flows),
            np.zeros(flows),
            np.full(flows, np.inf),
            3 * flows,
            np.arange(0, 3 * flows, 3, dtype=np.int32),
            np.column_stack(rows).ravel(),
            np.tile([-1.0, 1.0, 1.0], flows),
        )
        if objective == "cost":
            self.objective_unit = unit * length.mean()
        else:
            self.objective_unit = 1 / capacity.mean()
            self.highs.addCol(1, 0, np.inf, len(links), link_rows, -capacity / capacity.mean())

    def balance_bounds(
        self, wanted: NDArray[np.float64]
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """A node keeps what it wants. The source's own row follows from the rest, and is free."""
        is_source = np.arange(wanted.shape[1]) == self.sources[:, None]
        lower, upper = np.where(is_source, -np.inf, wanted), np.where(is_source, np.inf, wanted)
        return lower.ravel(), upper.ravel()

    def take_out(self, out: list[int]) -> None:
        """Puts only these links out of use, and drops the demands that they cut off."""
        up = np.ones(len(self.tail), dtype=bool)
        up[out] = False
        most = np.tile(np.where(up, np.inf, 0), len(self.sources))
        columns = np.arange(len(most), dtype=np.int32)
        self.highs.changeColsBounds(len(most), columns, np.zeros(len(most)), most)
        reach = np.eye(self.wanted.shape[1], dtype=np.float32)
        reach[self.tail[up], self.head[up]] = 1
        for _ in range(len(reach).bit_length()):
            reach = np.sign(reach @ reach)
        lower, upper = self.balance_bounds(self.wanted * reach[self.sources])
        rows = np.arange(len(lower), dtype=np.int32)
        # The method exists, but highspy's type stubs lack it.
        self.highs.changeRowsBounds(len(rows), rows, lower, upper)  # type: ignore[attr-defined]

    def optimum(self) -> float:
        self.highs.run()
        status = self.highs.getModelStatus()
        if status == highspy.HighsModelStatus.kTimeLimit:
            return math.nan
        if status != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS ended with {status}")
        return float(self.objective_unit * self.highs.getObjectiveValue())


def solve(
    folder: Path, objective: str, limit: float, failures: list[list[int]], method: str
) -> Answer:
    """Solves the intact network, and then each failure from its basis. Only HiGHS is timed."""
    program = EdgeProgram(folder, objective)
    highs = program.highs
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("time_limit", limit)
    highs.setOptionValue("solver", method)
    highs.setOptionValue("run_crossover", "choose")
    start = time.perf_counter()
    optima = [program.optimum()]
    seconds = time.perf_counter() - start
    intact = highs.getBasis()
    # Steepest-edge weights would be worked out afresh for each basis that is handed in.
    highs.setOptionValue("simplex_dual_edge_weight_strategy", DEVEX)
    for out in failures:
        program.take_out(out)
        start = time.perf_counter()
        highs.setBasis(intact)
        optima.append(program.optimum())
        seconds += time.perf_counter() - start
    return Answer(method, seconds, optima)


def main(folder: Path, objective: str, limit: float) -> Answer:
    """HiGHS's methods use one core each, so two race for a routing, and a study is dealt out."""
    lines = (folder / "scenarios").read_text().splitlines()
    failures = [[int(link) for link in line.split()] for line in lines[1:]]
    task = partial(solve, folder, objective, limit)
    cores = len(os.sched_getaffinity(0))
    with multiprocessing.get_context("spawn").Pool(cores) as pool:
        if not failures:
            return next(pool.imap_unordered(partial(task, []), ["simplex", "ipm"]))
        shares = pool.starmap(task, [(failures[c::cores], "simplex") for c in range(cores)])
    optima = [shares[s % cores].optima[1 + s // cores] for s in range(len(failures))]
    seconds = max(share.seconds for share in shares)
    return Answer("simplex", seconds, [shares[0].optima[0], *optima])


if __name__ == "__main__":
    # Idle threads of NumPy's would take the cores from HiGHS.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    answer = main(Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]))
    figures = ["NaN" if math.isnan(value) else value for value in answer.optima]
    print(answer.method, answer.seconds, *figures, sep="\n")
