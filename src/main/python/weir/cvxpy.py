"""Weir as a solve method of CVXPY: ``problem.solve(method="weir")``, once this is imported.

Each atom reaches Weir as the function that it is, and never as a cone.
"""

from __future__ import annotations

import time
import warnings
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse as sparse
from cvxpy.problems.problem import SolverStats
from cvxpy.reductions.solution import Solution

import weir
from weir import _process
from weir._affine import Columns, Matrices
from weir._atoms import Rewriter
from weir._program import CONSTANT, OBJECTIVE, Program

__all__ = ["solve"]

_STATUS = {
    "optimal": cp.OPTIMAL,
    "infeasible": cp.INFEASIBLE,
    "unbounded": cp.UNBOUNDED,
    "iteration_limit": cp.USER_LIMIT,
    "time_limit": cp.USER_LIMIT,
}
# Whether each kind of constraint keeps its expression at least 0, and at most 0.
_SIDES = {
    "Equality": (True, True),
    "Zero": (True, True),
    "Inequality": (False, True),
    "NonPos": (False, True),
    "NonNeg": (True, False),
}


def solve(
    problem: cp.Problem, *, relax_integers: bool = False, warm_start: bool = False, **options: Any
) -> Any:
    """Solves a problem, and returns its value. The options are those of ``weir.solve``.

    ``warm_start`` starts from this problem's last answer from Weir. That answer, with its bound and
    its report, is ``problem.solver_stats.extra_stats``.
    """
    if not problem.is_dcp():
        raise cp.error.DCPError("Problem does not follow DCP rules.")
    if not problem.variables():
        return problem.solve()
    started = time.perf_counter()
    # The JVM starts while the problem is translated.
    _process.start()
    translation = _Translation(problem, relax_integers)
    setup = time.perf_counter() - started
    earlier = problem.solver_stats and problem.solver_stats.extra_stats
    if (
        warm_start
        and isinstance(earlier, weir.Answer)
        and problem.status not in cp.settings.INF_OR_UNB
    ):
        options["warm_start"] = earlier
    crossed = translation.program.has_crossed_bounds()
    answer = None if crossed else translation.program.solve(**options)
    problem.unpack(translation.solution(answer))
    if answer and problem.status == cp.OPTIMAL and not np.isfinite(problem.value):
        # At the edge of an atom's domain, rounding can put CVXPY's own sum just outside.
        problem._value = answer.objective
    seconds, iterations = (answer.seconds, answer.iterations) if answer else (0.0, 0)
    problem._solver_stats = SolverStats("WEIR", seconds, setup, iterations, answer)
    if problem.status == cp.USER_LIMIT:
        warnings.warn("Solution may be inaccurate: Weir stopped at a limit.", stacklevel=3)
    return problem.value


class _Translation:
    def __init__(self, problem: cp.Problem, relax_integers: bool) -> None:
        self._maximize = isinstance(problem.objective, cp.Maximize)
        self.program = Program(self._maximize)
        self._constraints = list({each.id: each for each in problem.constraints}.values())
        rewriter = Rewriter()
        expressions = [problem.objective.expr, *map(_expression, self._constraints)]
        expressions = [rewriter.rewrite(each) for each in expressions]
        self._variables = problem.variables()
        plain = [rewriter.rewrite(each) for each in self._variables]
        symmetric = [
            x - x.T for each, x in zip(self._variables, plain) if each.attributes["symmetric"]
        ]
        applied = rewriter.applied
        matrices = Matrices(
            [*expressions, *symmetric, *(each.argument for each in applied)],
            [*plain, *(each.value for each in applied)],
        )
        forms = iter(matrices.forms)
        objective, constraints = next(forms), [next(forms) for _ in self._constraints]
        equalities = [*(next(forms) for _ in symmetric), *matrices.equalities]

        columns = Columns(self.program, matrices.width)
        self._numbers = [self._declare(each, relax_integers) for each in self._variables]
        for variable, numbers in zip(plain, self._numbers):
            columns.variable[matrices.columns(variable)] = numbers
        added = columns.variable < 0
        for each in applied:
            added[matrices.columns(each.value)] = False
        columns.variable[added] = self.program.variables(_names("added", (int(added.sum()),)))
        for number, each in enumerate(applied):
            columns.define(
                matrices.columns(each.value), each, next(forms), f"{each.function}{number}"
            )

        columns.add(np.array([OBJECTIVE]), objective.matrix)
        self.program.terms(OBJECTIVE, CONSTANT, objective.constant)
        self._rows = []
        for number, (constraint, form) in enumerate(zip(self._constraints, constraints)):
            name = getattr(constraint, "label", None) or f"constraints[{number}]"
            lower, upper = (-form.constant if side else None for side in _sides(constraint))
            self._rows.append(self.program.rows(_names(name, constraint.shape), lower, upper))
            columns.add(self._rows[-1], form.matrix)
        for number, form in enumerate(equalities):
            names = _names(f"added{number}", form.constant.shape)
            columns.add(self.program.rows(names, -form.constant, -form.constant), form.matrix)

    def _declare(self, variable: cp.Variable, relax_integers: bool) -> Any:
        attributes, name = variable.attributes, variable.name()
        if attributes["PSD"] or attributes["NSD"]:
            raise weir.InputError(f"{name} is semidefinite, and Weir takes no cones")
        if (attributes["integer"] or attributes["boolean"]) and not relax_integers:
            raise weir.InputError(
                f"{name} is an integer variable, and Weir solves continuous programs; "
                "relax_integers=True solves the relaxation"
            )
        lower, upper = (each.ravel(order="F") for each in _bounds(variable))
        return self.program.variables(_names(name, variable.shape), lower, upper)

    def solution(self, answer: weir.Answer | None) -> Solution:
        if answer and answer.status not in _STATUS:
            raise cp.SolverError(f"Weir failed:\n{answer.verdict}")
        status = _STATUS[answer.status] if answer else cp.INFEASIBLE
        if answer is None or status in (cp.INFEASIBLE, cp.UNBOUNDED):
            above = (status == cp.INFEASIBLE) != self._maximize
            return Solution(status, np.inf if above else -np.inf, {}, {}, {})
        values, prices = (
            answer.variables["value"].to_numpy(),
            answer.constraints["price"].to_numpy(),
        )
        primal = {
            each.id: values[numbers].reshape(each.shape, order="F")
            for each, numbers in zip(self._variables, self._numbers)
        }
        dual = {}
        for each, rows in zip(self._constraints, self._rows):
            # A price is the objective's change for a higher bound, and a multiplier is its gain.
            sign = 1 if self._maximize == _sides(each)[1] else -1
            dual[each.id] = (sign * prices[rows] + 0.0).reshape(each.shape, order="F")[()]
        return Solution(status, answer.objective, primal, dual, {})


def _sides(constraint: Any) -> tuple[bool, bool]:
    kind = type(constraint).__name__
    if kind not in _SIDES:
        raise weir.InputError(f"Weir takes no {kind} constraint, only equalities and inequalities")
    return _SIDES[kind]


def _expression(constraint: Any) -> Any:
    _sides(constraint)
    return constraint.expr


def _bounds(variable: cp.Variable) -> tuple[Any, Any]:
    """Returns the bounds that a variable's attributes give to its entries."""
    attributes, shape = variable.attributes, variable.shape or (1,)
    lower, upper = np.full(shape, -np.inf), np.full(shape, np.inf)
    for bounds, given in zip((lower, upper), getattr(variable, "bounds", None) or ()):
        given = given.value if isinstance(given, cp.Expression) else given
        bounds[...] = given.toarray() if sparse.issparse(given) else given
    if attributes["nonneg"] or attributes["pos"]:
        lower = np.maximum(lower, 0)
    if attributes["nonpos"] or attributes["neg"]:
        upper = np.minimum(upper, 0)
    if attributes["boolean"]:
        at = ... if attributes["boolean"] is True else tuple(variable.boolean_idx)
        lower[at], upper[at] = np.maximum(lower[at], 0), np.minimum(upper[at], 1)
    if attributes["diag"] or attributes["sparsity"]:
        zero = np.ones(shape, bool)
        zero[np.diag_indices(shape[0]) if attributes["diag"] else variable.sparse_idx] = False
        lower[zero] = upper[zero] = 0
    return lower, upper


def _names(name: str, shape: tuple[int, ...]) -> list[str]:
    """Returns the names of an array's entries, column by column."""
    indexes = [""]
    for length in shape:
        indexes = [f"{before},{index}" for index in range(length) for before in indexes]
    return [f"{name}[{index[1:]}]" for index in indexes] if shape else [name]


cp.Problem.register_solve("weir", solve)
