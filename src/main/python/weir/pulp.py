"""Weir as a solver of PuLP: ``model.solve(weir.pulp.Weir())``."""

from __future__ import annotations

from typing import Any

import pulp

import weir
from weir import _java
from weir._program import CONSTANT, OBJECTIVE, Program

__all__ = ["Weir"]

_STATUS = {
    "optimal": (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
    "infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    "unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
    "numerical_error": (pulp.LpStatusUndefined, pulp.LpSolutionNoSolutionFound),
}
# The point of a run that stops at a limit need not be feasible.
_AT_LIMIT = (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound)


class Weir(pulp.LpSolver):  # type: ignore[misc]
    """Solves linear programs. ``mip=False`` asks for the relaxation of one with integers.

    ``gapRel`` is the tolerance, and any other keyword is an option of ``weir.solve``.
    """

    name = "Weir"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        gapRel: float | None = None,
        relax_integers: bool = False,
        **options: object,
    ) -> None:
        super().__init__(mip=mip and not relax_integers, msg=msg, timeLimit=timeLimit)
        given = {"gapRel": gapRel, **options}
        self.optionsDict: dict[str, Any] = {
            key: value for key, value in given.items() if value is not None
        }
        #: Weir's own result of the last solve, with its bound and its report.
        self.answer: weir.Answer | None = None

    def available(self) -> bool:
        try:
            return bool(_java.find())
        except weir.SolverError:
            return False

    def copy(self) -> Weir:
        return Weir(self.mip, self.msg, self.timeLimit, **self.optionsDict)

    def actualSolve(self, lp: pulp.LpProblem, **options: object) -> int:
        """Sets the model's status, and its values, reduced costs, prices and slacks."""
        variables, constraints = lp.variables(), _constraints(lp)
        self._refuse_discrete(lp, variables)
        program = _translate(lp, variables, constraints)
        self.answer = None
        if not program.has_crossed_bounds():
            options = {
                "verbose": self.msg,
                "time_limit": self.timeLimit,
                **self.optionsDict,
                **options,
            }
            options.setdefault("tolerance", options.pop("gapRel", None))
            self.answer = program.solve(**options)
        status = _STATUS.get(self.answer.status if self.answer else "infeasible", _AT_LIMIT)
        if self.answer and status in (_STATUS["optimal"], _AT_LIMIT):
            _load(self.answer, program, variables, list(constraints.values()))
        else:
            for variable in variables:
                variable.varValue = variable.dj = None
            for constraint in constraints.values():
                constraint.pi = constraint.slack = None
        lp.assignStatus(*status)
        return int(lp.status)

    def _refuse_discrete(self, lp: pulp.LpProblem, variables: list[Any]) -> None:
        if lp.sos1 or lp.sos2:
            raise weir.InputError("the model has special ordered sets, which Weir does not take")
        integer = next((each for each in variables if each.cat == pulp.LpInteger), None)
        if self.mip and integer is not None:
            raise weir.InputError(
                f"{integer.name} is an integer variable, and Weir solves continuous programs; "
                "Weir(mip=False) solves the relaxation"
            )


def _constraints(lp: pulp.LpProblem) -> dict[str, Any]:
    # From PuLP 3.3 on, the public mapping warns of its end, and its successor has no names.
    return dict(lp._constraints if hasattr(lp, "_constraints") else lp.constraints)


def _translate(lp: pulp.LpProblem, variables: list[Any], constraints: dict[str, Any]) -> Program:
    program = Program(maximize=lp.sense == pulp.LpMaximize)
    program.variables(
        [each.name for each in variables],
        [each.lowBound for each in variables],
        [each.upBound for each in variables],
    )
    rows = list(constraints.values())
    program.rows(
        list(constraints),
        [None if row.sense == pulp.LpConstraintLE else -row.constant for row in rows],
        [None if row.sense == pulp.LpConstraintGE else -row.constant for row in rows],
    )
    numbers = {id(each): number for number, each in enumerate(variables)}
    terms = [(OBJECTIVE, CONSTANT, lp.objective.constant)]
    for row, expression in [(OBJECTIVE, lp.objective), *enumerate(rows)]:
        terms += [(row, numbers[id(each)], float(factor)) for each, factor in expression.items()]
    places, columns, factors = zip(*terms)
    program.terms(places, columns, factors)
    return program


def _load(answer: weir.Answer, program: Program, variables: list[Any], rows: list[Any]) -> None:
    values, prices = answer.variables["value"].to_numpy(), answer.constraints["price"].to_numpy()
    costs = program.reduced_costs(values, prices)
    for variable, value, cost in zip(variables, values.tolist(), costs.tolist()):
        variable.varValue, variable.dj = value, cost
    for row, price, activity in zip(rows, prices.tolist(), answer.constraints["activity"]):
        row.pi, row.slack = price, -row.constant - activity
