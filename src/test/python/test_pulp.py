"""Weir as PuLP's solver, beside HiGHS on the same seeded models."""

import numpy as np
import pulp
import pytest

import weir
from weir.pulp import Weir

# PuLP 3.3 warns of all that 4.0 will change.
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def random_model(seed, sense):
    rng, model = np.random.default_rng(seed), pulp.LpProblem("plan", sense)
    x = [pulp.LpVariable(f"x_{at}", -at % 3 - 1, 2 + at) for at in range(8)]
    free = pulp.LpVariable("free")
    model += pulp.lpDot(rng.normal(size=8), x) + 0.3 * free + 7
    for row in range(3):
        model += pulp.lpDot(rng.normal(size=8), x) <= 3 + row
        model += pulp.lpDot(rng.normal(size=8), x) + 1 >= -2 - row, f"floor_{row}"
    model += pulp.lpDot(rng.normal(size=8), x) == free + 1, "objective"
    return model


def figures(model):
    rows, variables = model.constraints.values(), model.variables()
    return {
        "values": [each.varValue for each in variables] + [model.objective.value()],
        "duals": [each.dj for each in variables] + [row.pi for row in rows],
    }


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_a_random_model_solves_as_in_highs(seed, sense):
    right, model = random_model(seed, sense), random_model(seed, sense)
    assert right.solve(pulp.HiGHS(msg=False)) == pulp.LpStatusOptimal

    assert model.solve(Weir(msg=False, gapRel=1e-8)) == pulp.LpStatusOptimal

    assert model.sol_status == pulp.LpSolutionOptimal
    assert figures(model)["values"] == pytest.approx(figures(right)["values"], abs=1e-4)
    # PuLP hands HiGHS a maximum as a minimum, and leaves those signs. CBC's are the model's own.
    assert figures(model)["duals"] == pytest.approx(
        sense * np.array(figures(right)["duals"]), abs=1e-4
    )
    for row in model.constraints.values():
        assert row.slack == pytest.approx(-row.value(), abs=1e-6)


def small_model(upper=None, category="Continuous"):
    model, x = pulp.LpProblem("small", pulp.LpMaximize), pulp.LpVariable("x", 0, upper, category)
    model += 2 * x
    return model, x


def test_a_price_is_the_gain_from_one_more_unit():
    model, x = small_model()
    model += x <= 3, "cap"
    model.solve(Weir(msg=False))
    assert model.constraints["cap"].pi == pytest.approx(2, rel=1e-3)


def test_statuses_are_pulps():
    unbounded, infeasible, crossed = small_model(), small_model(1), small_model(-1)
    infeasible[0].addConstraint(infeasible[1] >= 2)

    statuses = [model.solve(Weir(msg=False)) for model, _ in (unbounded, infeasible, crossed)]

    assert [pulp.LpStatus[each] for each in statuses] == ["Unbounded", "Infeasible", "Infeasible"]
    assert infeasible[1].varValue is None


def test_a_time_limit_is_not_optimal():
    model, solver = random_model(0, pulp.LpMinimize), Weir(msg=False, timeLimit=0)
    assert model.solve(solver) == pulp.LpStatusNotSolved
    assert solver.answer.status == "time_limit"


def test_a_model_without_an_objective_gets_a_feasible_point(capfd):
    model, x = pulp.LpProblem("find"), pulp.LpVariable("x")
    model += 2 * x == 3
    assert model.solve(Weir()) == pulp.LpStatusOptimal
    assert x.varValue == pytest.approx(1.5, rel=1e-3)
    assert "optimal" in capfd.readouterr().out


def test_integers_are_refused_unless_the_relaxation_is_asked_for():
    model, x = small_model(2.5, "Integer")
    with pytest.raises(weir.InputError, match=r"x is an integer.*mip=False"):
        model.solve(Weir())
    model.solve(Weir(mip=False, msg=False))
    assert x.varValue == pytest.approx(2.5)
