"""Weir as Pyomo's solver, beside HiGHS on the same seeded models."""

import numpy as np
import pyomo.environ as pyo
import pytest

import weir
import weir.pyomo

Ending = pyo.TerminationCondition


def random_model(seed, sense, quadratic):
    rng, model = np.random.default_rng(seed), pyo.ConcreteModel()
    model.x, model.fixed = pyo.Var(range(7), bounds=(-2, 3)), pyo.Var(initialize=2)
    model.fixed.fix()
    model.room = pyo.Param(initialize=1.5, mutable=True)

    def line():
        return sum(factor * x for factor, x in zip(rng.normal(size=7).tolist(), model.x.values()))

    curve = 0.1 * sum(line() ** 2 for _ in range(8)) if quadratic else 0
    model.cost = pyo.Objective(expr=3 * line() + int(sense) * curve + 5 * model.fixed, sense=sense)
    model.part = pyo.Block()
    model.part.rows = pyo.ConstraintList()
    for row in (line() <= model.room, line() + model.fixed >= 1, (-1, line(), 1), line() == 0.5):
        model.part.rows.add(row)
    model.off = pyo.Constraint(expr=model.x[0] >= 99)
    model.off.deactivate()
    model.dual, model.rc = (pyo.Suffix(direction=pyo.Suffix.IMPORT) for _ in range(2))
    return model


def figures(model):
    return [
        pyo.value(model.cost),
        *(x.value for x in model.x.values()),
        *(model.rc[x] for x in model.x.values()),
        *(model.dual[row] for row in model.part.rows.values()),
    ]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
@pytest.mark.parametrize("quadratic", [False, True])
def test_a_random_model_solves_as_in_highs(seed, sense, quadratic):
    right, model = random_model(seed, sense, quadratic), random_model(seed, sense, quadratic)
    pyo.assert_optimal_termination(pyo.SolverFactory("highs").solve(right))

    results = pyo.SolverFactory("weir").solve(model, options={"tolerance": 1e-8})

    pyo.assert_optimal_termination(results)
    assert figures(model) == pytest.approx(figures(right), abs=1e-3)
    bounds = [results.problem.lower_bound, results.problem.upper_bound]
    assert bounds == pytest.approx([pyo.value(right.cost)] * 2, abs=1e-4)


def small_model(**domain):
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(**domain), pyo.Var(**domain)
    model.gain = pyo.Objective(expr=model.x + model.y, sense=pyo.maximize)
    return model


def test_a_quadratic_constraint_has_its_price_and_a_solution_can_be_loaded_later():
    model = small_model()
    model.disc = pyo.Constraint(expr=model.x**2 + model.y**2 <= 2)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    with pyo.SolverFactory("weir") as solver:
        solver.options["tolerance"] = 1e-7
        results = solver.solve(model, load_solutions=False)
    assert model.x.value is None

    model.solutions.load_from(results)

    assert (model.x.value, model.dual[model.disc]) == pytest.approx((1, 0.5), rel=1e-2)


def test_terminations_are_pyomos():
    solver, infeasible = pyo.SolverFactory("weir"), small_model(bounds=(0, 1))
    infeasible.row = pyo.Constraint(expr=infeasible.x + infeasible.y >= 3)
    slow = random_model(0, pyo.minimize, False)

    results = [
        solver.solve(small_model()),
        solver.solve(infeasible),
        solver.solve(slow, timelimit=0),
    ]

    endings = [each.solver.termination_condition for each in results]
    assert endings == [Ending.unbounded, Ending.infeasible, Ending.maxTimeLimit]
    assert infeasible.x.value is None
    assert slow.x[0].value is not None


def test_integers_are_refused_unless_the_relaxation_is_asked_for(capfd):
    model, solver = small_model(within=pyo.Binary), pyo.SolverFactory("weir")
    model.row = pyo.Constraint(expr=model.x + 2 * model.y <= 2)
    with pytest.raises(weir.InputError, match=r"x is an integer.*relax_integers"):
        solver.solve(model)

    solver.solve(model, tee=True, options={"relax_integers": True})

    assert model.y.value == pytest.approx(0.5, rel=1e-3)
    assert "optimal" in capfd.readouterr().out


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda m: pyo.Constraint(expr=pyo.sin(m.x) <= 0), "odd is neither linear nor quadratic"),
        (lambda m: pyo.Constraint(expr=m.x * m.y <= 1), "odd.*convex"),
        (lambda m: pyo.Objective(expr=m.x), "several active objectives"),
        (lambda m: pyo.SOSConstraint(var=m.z, sos=1), "odd is a SOSConstraint"),
    ],
)
def test_what_weir_cannot_solve_is_refused_by_name(make, message):
    model = small_model(bounds=(0, 2))
    model.z = pyo.Var([1, 2], bounds=(0, 1))
    model.odd = make(model)
    with pytest.raises(weir.InputError, match=message):
        pyo.SolverFactory("weir").solve(model)
