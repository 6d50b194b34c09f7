"""Times another solver on a program.

    program_peers.py HIGHS FILE.mps LIMIT_SECONDS
    program_peers.py SCS|CLARABEL FOLDER LIMIT_SECONDS

HiGHS takes a linear program, with integers relaxed, by its interior-point method without crossover.
The others take CSV tables without blocks or products, through CVXPY; SCS is asked for 1e-4.
Prints whether it was solved, the solver's own seconds, and the objective.
"""

import gzip
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import cvxpy as cp
import highspy
import numpy as np
import pandas as pd
from scipy import sparse

ATOMS: dict[str, Callable[[Any, float], Any]] = {
    "linear": lambda u, _: u,
    "square": lambda u, _: cp.square(u),
    "abs": lambda u, _: cp.abs(u),
    "pos": lambda u, _: cp.pos(u),
    "huber": lambda u, threshold: 0.5 * cp.huber(u, threshold),
    "softplus": lambda u, _: cp.logistic(u),
    "exp": lambda u, _: cp.exp(u),
    "log": lambda u, _: cp.log(u),
    "xlogx": lambda u, _: -cp.entr(u),
}


class Timing(NamedTuple):
    solved: bool
    seconds: float
    objective: float


def by_highs(path: Path, limit: float) -> Timing:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "program.mps")
        stored = path.read_bytes()
        plain.write_bytes(gzip.decompress(stored) if path.suffix == ".gz" else stored)
        highs.readModel(str(plain))
    program = highs.getLp()
    program.integrality_ = []
    highs.passModel(program)
    highs.setOptionValue("solver", "ipm")
    highs.setOptionValue("run_crossover", "off")
    highs.setOptionValue("time_limit", limit)
    reading = highs.getRunTime()
    highs.run()
    solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Timing(solved, highs.getRunTime() - reading, highs.getObjectiveValue())


def within(table: pd.DataFrame, values: Callable[[Any], Any]) -> list[Any]:
    """Returns the constraints that keep some values within a table's bounds."""
    lower, upper = table["lower"].to_numpy(float), table["upper"].to_numpy(float)
    fixed = np.flatnonzero(lower == upper)
    floored = np.flatnonzero(np.isfinite(lower) & (lower != upper))
    roofed = np.flatnonzero(np.isfinite(upper) & (lower != upper))
    return [
        *([values(fixed) == lower[fixed]] if fixed.size else []),
        *([values(floored) >= lower[floored]] if floored.size else []),
        *([values(roofed) <= upper[roofed]] if roofed.size else []),
    ]


def read(folder: Path) -> cp.Problem:
    """Reads a program whose rows are linear."""
    variables = pd.read_csv(folder / "variables.csv", index_col="variable")
    rows = pd.read_csv(folder / "constraints.csv", index_col="constraint")
    terms = pd.read_csv(folder / "terms.csv", dtype={"function": str})
    for column, default in (
        ("function", "linear"),
        ("scale", 1.0),
        ("shift", 0.0),
        ("parameter", 0.0),
    ):
        terms[column] = terms[column].fillna(default) if column in terms else default
    terms["place"] = variables.index.get_indexer(terms["variable"])
    costs, entries = terms[terms["row"] == "objective"], terms[terms["row"] != "objective"]
    if (
        (folder / "blocks.csv").exists()
        or (entries["function"] != "linear").any()
        or entries["shift"].any()
    ):
        sys.exit(f"{folder}: only plain linear rows, and no blocks, can be given to the peers")
    x = cp.Variable(len(variables))
    objective = sum(
        alike["coefficient"].to_numpy()
        @ ATOMS[name](
            cp.multiply(alike["scale"].to_numpy(), x[alike["place"].to_numpy()])
            + alike["shift"].to_numpy(),
            parameter,
        )
        for (name, parameter), alike in costs.groupby(["function", "parameter"])
    )
    matrix = sparse.csr_array(
        (
            entries["coefficient"] * entries["scale"],
            (rows.index.get_indexer(entries["row"]), entries["place"]),
        ),
        shape=(len(rows), len(variables)),
    )
    constraints = within(variables, lambda some: x[some]) + within(
        rows, lambda some: matrix[some] @ x
    )
    return cp.Problem(cp.Minimize(objective), constraints)


def by_cvxpy(solver: str, folder: Path, limit: float) -> Timing:
    problem = read(folder)
    options = (
        {"eps_abs": 1e-4, "eps_rel": 1e-4, "time_limit_secs": limit}
        if solver == "SCS"
        else {"time_limit": limit}
    )
    try:
        problem.solve(solver=solver, **options)
    except cp.SolverError:
        return Timing(False, limit, np.nan)
    stats = problem.solver_stats
    return Timing(
        problem.status == cp.OPTIMAL, (stats.setup_time or 0) + stats.solve_time, problem.value
    )


def main(solver: str, path: str, limit: str) -> None:
    timing = (
        by_highs(Path(path), float(limit))
        if solver == "HIGHS"
        else by_cvxpy(solver, Path(path), float(limit))
    )
    # A point just outside a function's domain has no finite objective.
    known = timing.solved and np.isfinite(timing.objective)
    print(timing.solved, timing.seconds, timing.objective if known else "NaN")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
