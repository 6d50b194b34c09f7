"""A peer's whole command: reads an MPS file, solves it, and writes the solution.

    mps_command.py pdlp|glop|simplex|ipm MODEL SOLUTION

Prints the objective. Each solver's library is imported only when it is asked for, and without
its modelling layer, so that the peer pays for no more than a command of its own would.
"""

import os
import sys
from pathlib import Path

PDLP = (
    "num_threads: %d termination_criteria { simple_optimality_criteria"
    " { eps_optimal_relative: 1e-4 eps_optimal_absolute: 1e-4 } }"
)


def or_tools(solver: str, model: str, solution: str) -> float:
    from ortools.linear_solver.python import model_builder_helper as helper

    program = helper.ModelBuilderHelper()
    if not program.import_from_mps_file(model):
        sys.exit(f"OR-Tools could not read {model}")
    run = helper.ModelSolverHelper(solver)
    if solver == "pdlp":
        run.set_solver_specific_parameters(PDLP % len(os.sched_getaffinity(0)))
    run.solve(program)
    if run.status() != helper.SolveStatus.OPTIMAL:
        sys.exit(f"{solver} ended with {run.status()}")
    Path(solution).write_text("\n".join(map(repr, run.variable_values().tolist())))
    return float(run.objective_value())


def highs(solver: str, model: str, solution: str) -> float:
    import highspy

    run = highspy.Highs()  # type: ignore[no-untyped-call]
    run.setOptionValue("output_flag", False)
    run.setOptionValue("solver", solver)
    run.readModel(model)
    run.run()
    if run.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ended with {run.getModelStatus()}")
    run.writeSolution(solution, 0)
    return float(run.getObjectiveValue())


if __name__ == "__main__":
    # Idle threads of NumPy's would take the cores from the solver.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    name, model_file, solution_file = sys.argv[1:]
    print((or_tools if name in ("pdlp", "glop") else highs)(name, model_file, solution_file))
