"""Weir as a solver of Pyomo: ``SolverFactory("weir").solve(model)``, once this is imported."""

from __future__ import annotations

import math
from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import Bunch, ComponentMap
from pyomo.core.expr.symbol_map import SymbolMap
from pyomo.opt import SolutionStatus, SolverResults, SolverStatus, TerminationCondition
from pyomo.opt.results.solution import Solution
from pyomo.repn import generate_standard_repn

import weir
from weir import _java
from weir._program import CONSTANT, OBJECTIVE, Program

__all__ = ["Weir"]

_ENDS = {
    "optimal": (SolverStatus.ok, TerminationCondition.optimal),
    "infeasible": (SolverStatus.warning, TerminationCondition.infeasible),
    "unbounded": (SolverStatus.warning, TerminationCondition.unbounded),
    "iteration_limit": (SolverStatus.aborted, TerminationCondition.maxIterations),
    "time_limit": (SolverStatus.aborted, TerminationCondition.maxTimeLimit),
    "numerical_error": (SolverStatus.error, TerminationCondition.solverFailure),
}
_WITH_POINT = {
    "optimal": SolutionStatus.optimal,
    "iteration_limit": SolutionStatus.stoppedByLimit,
    "time_limit": SolutionStatus.stoppedByLimit,
}
_READ = (pyo.Block, pyo.Constraint, pyo.Objective, pyo.Var)
_WITHOUT_EFFECT = (pyo.Param, pyo.Set, pyo.SetOf, pyo.RangeSet, pyo.Expression, pyo.Suffix)
_WITHOUT_EFFECT += (pyo.BuildAction, pyo.BuildCheck)  # type: ignore[assignment]
# Keywords of Pyomo's solvers that concern their files. Duals come without being asked for.
_UNUSED = ("suffixes", "keepfiles", "symbolic_solver_labels", "report_timing")


@pyo.SolverFactory.register("weir", doc="Weir, for linear and convex quadratic models")
class Weir:
    """Solves linear and convex quadratic models. Its ``options`` are those of ``weir.solve``."""

    name = "weir"

    def __init__(self, options: dict[str, Any] | None = None, **more: Any) -> None:
        self.options = Bunch(**{**(options or {}), **more})
        #: Weir's own result of the last solve, with its bound and its report.
        self.answer: weir.Answer | None = None

    def available(self, exception_flag: bool = True) -> bool:
        try:
            return bool(_java.find())
        except weir.SolverError:
            if exception_flag:
                raise
            return False

    def license_is_valid(self) -> bool:
        return True

    def warm_start_capable(self) -> bool:
        return False

    def __enter__(self) -> Weir:
        return self

    def __exit__(self, *raised: object) -> None:
        """Nothing is held between solves."""

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        timelimit: float | None = None,
        load_solutions: bool = True,
        options: dict[str, Any] | None = None,
        **more: Any,
    ) -> SolverResults:
        """Solves a model, and fills in its variables and its suffixes ``dual`` and ``rc``."""
        more = {key: value for key, value in more.items() if key not in _UNUSED}
        given = {"verbose": tee, **self.options, **(options or {}), **more}
        if timelimit is not None:
            given["time_limit"] = timelimit
        translation = _Translation(model, bool(given.pop("relax_integers", False)))
        crossed = translation.program.has_crossed_bounds()
        self.answer = None if crossed else translation.program.solve(**given)
        results = translation.results(self.answer)
        if load_solutions and len(results.solution):
            model.solutions.load_from(results)
            results.solution.clear()
        return results


class _Translation:
    def __init__(self, model: Any, relax_integers: bool) -> None:
        _refuse_unknown_components(model)
        objectives = list(model.component_data_objects(pyo.Objective, active=True))
        if len(objectives) > 1:
            raise weir.InputError("the model has several active objectives; deactivate all but one")
        self._objective = objectives[0] if objectives else None
        self._maximize = bool(objectives) and not objectives[0].is_minimizing()
        self._constraints = list(model.component_data_objects(pyo.Constraint, active=True))
        self._numbers: Any = ComponentMap()
        self._linear: list[tuple[int, int, float]] = [(OBJECTIVE, CONSTANT, 0.0)]
        self._products: list[tuple[int, int, float, int]] = []
        if objectives:
            self._linear.append(
                (OBJECTIVE, CONSTANT, self._add(OBJECTIVE, objectives[0], objectives[0].expr))
            )
        lower, upper = [], []
        for row, each in enumerate(self._constraints):
            constant = self._add(row, each, each.body)
            lower.append(None if each.lb is None else each.lb - constant)
            upper.append(None if each.ub is None else each.ub - constant)
        variables = list(self._numbers)
        discrete = next((each for each in variables if not each.is_continuous()), None)
        if discrete is not None and not relax_integers:
            raise weir.InputError(
                f"{discrete.name} is an integer variable, and Weir solves continuous programs; "
                "the option relax_integers=True solves the relaxation"
            )
        self.program = Program(self._maximize)
        names = [each.name for each in variables]
        self.program.variables(names, [v.lb for v in variables], [v.ub for v in variables])
        self.program.rows([each.name for each in self._constraints], lower, upper)
        rows, first, factors = zip(*self._linear)
        self.program.terms(rows, first, factors)
        if self._products:
            rows, first, factors, second = zip(*self._products)
            self.program.terms(rows, first, factors, "product", variable2=second)

    def _add(self, row: int, component: Any, expression: Any) -> float:
        """Adds an expression's terms, and returns its constant."""
        form = generate_standard_repn(expression, quadratic=True)
        if form.nonlinear_expr is not None:
            raise weir.InputError(
                f"{component.name} is neither linear nor quadratic: it has {form.nonlinear_expr}"
            )
        for variable, factor in zip(form.linear_vars, form.linear_coefs):
            self._linear.append((row, self._number(variable), factor))
        for (first, second), factor in zip(form.quadratic_vars, form.quadratic_coefs):
            self._products.append((row, self._number(first), factor, self._number(second)))
        return float(form.constant)

    def _number(self, variable: Any) -> int:
        return int(self._numbers.setdefault(variable, len(self._numbers)))

    def results(self, answer: weir.Answer | None) -> SolverResults:
        status = answer.status if answer else "infeasible"
        results = SolverResults()
        results.solver.name = "Weir"
        results.solver.status, results.solver.termination_condition = _ENDS[status]
        results.solver.message = answer.verdict if answer else "a lower bound is above its upper"
        results.solver.wallclock_time = answer.seconds if answer else 0.0
        results.problem.sense = pyo.maximize if self._maximize else pyo.minimize
        results.problem.number_of_variables = len(self._numbers)
        results.problem.number_of_constraints = len(self._constraints)
        if answer and status in _WITH_POINT:
            far = math.inf if self._maximize else -math.inf
            # Short of optimal, the point may be infeasible, and its objective then bounds nothing.
            reached = answer.objective if status == "optimal" else -far
            ends = (far if answer.bound is None else answer.bound, reached)
            lower, upper = reversed(ends) if self._maximize else ends
            results.problem.lower_bound, results.problem.upper_bound = lower, upper
            self._add_solution(results, answer)
        return results

    def _add_solution(self, results: SolverResults, answer: weir.Answer) -> None:
        values = answer.variables["value"].to_numpy()
        prices = answer.constraints["price"].to_numpy()
        costs = self.program.reduced_costs(values, prices)
        solution, symbols = Solution(), SymbolMap()
        solution.status, solution.gap = _WITH_POINT[answer.status], answer.gap
        for number, variable in enumerate(self._numbers):
            symbols.addSymbol(variable, f"x{number}")
            solution.variable[f"x{number}"] = {
                "Value": float(values[number]),
                "Rc": float(costs[number]),
            }
        for number, constraint in enumerate(self._constraints):
            symbols.addSymbol(constraint, f"c{number}")
            solution.constraint[f"c{number}"] = {"Dual": float(prices[number])}
        if self._objective is not None:
            symbols.addSymbol(self._objective, "objective")
            solution.objective["objective"] = {"Value": answer.objective}
        results.solution.insert(solution)
        results._smap = symbols


def _refuse_unknown_components(model: Any) -> None:
    for kind in model.collect_ctypes(active=True):
        if kind not in _READ + _WITHOUT_EFFECT and kind.__name__ != "Port":
            name = next(model.component_objects(kind, active=True)).name
            raise weir.InputError(
                f"{name} is a {kind.__name__}, which Weir does not take; transform the model first"
            )
