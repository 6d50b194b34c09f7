"""Weir as CVXPY's solver, beside Clarabel on the same seeded models."""

import cvxpy as cp
import numpy as np
import pytest
import scipy.sparse as sparse

import weir
import weir.cvxpy

# A warning of Weir's about a domain would be about the translation, not the model.
pytestmark = pytest.mark.filterwarnings("error:.*domain:UserWarning")


def both(problem, **options):
    """Returns the value, the variables and the duals from Clarabel, and then from Weir."""
    found = []
    for how in ({"solver": "CLARABEL"}, {"method": "weir", "tolerance": 1e-8, **options}):
        for variable in problem.variables():
            variable.value = None
        value = problem.solve(**how)
        assert problem.status == cp.OPTIMAL
        values = [dense(each.value) for each in problem.variables()]
        found.append((value, values, [each.dual_value for each in problem.constraints]))
    return found


def dense(value):
    return value.toarray() if sparse.issparse(value) else value


def assert_as_clarabel(problem):
    (right, *arrays), (value, *found) = both(problem)
    assert value == pytest.approx(right, rel=1e-5, abs=1e-6)
    for got, wanted in zip(found[0] + found[1], arrays[0] + arrays[1]):
        assert np.shape(got) == np.shape(wanted) or np.size(wanted) == 1
        assert got == pytest.approx(wanted, rel=1e-2, abs=3e-3)


CONVEX = {
    "abs": cp.abs,
    "pos": cp.pos,
    "neg": cp.neg,
    "square": cp.square,
    "exp": cp.exp,
    "logistic": cp.logistic,
    "huber": lambda u: cp.huber(u, 0.3),
    "power 4": lambda u: cp.power(u, 4.0),
    "power 3": lambda u: cp.power(u + 0.2, 3),
    "power 1.5": lambda u: cp.power(u + 3, 1.5),
    "inv_pos": lambda u: cp.inv_pos(u + 1),
    "sqrt": lambda u: -cp.sqrt(u + 1),
    "log": lambda u: -cp.log(u + 1),
    "log1p": lambda u: -cp.log1p(u),
    "entr": lambda u: -cp.entr(u + 1),
    "rel_entr": lambda u: cp.rel_entr(u + 1, 2.0),
    "kl_div": lambda u: cp.kl_div(np.arange(1.0, 1 + u.size), u + 1),
    "maximum": lambda u: cp.maximum(u, -2 * u, 0.1),
    "minimum": lambda u: -cp.minimum(cp.log(u + 2), cp.sqrt(u + 1) - 0.4),
    "nested": lambda u: cp.square(cp.pos(u)) + cp.exp(cp.abs(u)) - cp.log(cp.sqrt(u + 1)),
    "cumsum": lambda u: cp.cumsum(cp.square(u)) + cp.square(cp.cumsum(u)),
    "norms": lambda u: cp.norm1(u) + cp.norm(u) ** 2 + cp.quad_over_lin(u, 3),
}


@pytest.mark.parametrize("atom", CONVEX)
def test_an_atom_of_one_variable_and_of_a_sum_solves_as_in_clarabel(atom):
    rng, x = np.random.default_rng(list(CONVEX).index(atom)), cp.Variable(5)
    cost = cp.sum(CONVEX[atom](-0.7 * x + 0.1)) + cp.sum(
        CONVEX[atom](rng.uniform(-0.3, 0.3, (4, 5)) @ x)
    )
    cost += cp.sum_squares(x - rng.normal(size=5))
    objective = cp.Minimize(cost + 2) if rng.random() < 0.5 else cp.Maximize(2 - cost)

    assert_as_clarabel(cp.Problem(objective, [cp.sum(x) == 0.3, x[1:] - x[:-1] <= 0.4]))


@pytest.mark.parametrize("sense", [1, -1])
def test_duals_have_cvxpys_signs_and_shapes(sense):
    rng, x = np.random.default_rng(3), cp.Variable((3, 4))
    cost = cp.sum_squares(x - rng.normal(size=(3, 4)))
    constraints = [
        cp.sum(x, axis=0) == rng.normal(size=4),
        x[:2, 1:] >= 0.1,
        cp.sum(cp.exp(x[2])) <= 3,
        cp.NonNeg(x[0, :1] - 1),
        cp.Zero(x[1, 0] - 0.2),
    ]

    assert_as_clarabel(
        cp.Problem(cp.Minimize(cost) if sense > 0 else cp.Maximize(-cost), constraints)
    )


@pytest.mark.parametrize("size", [4, 80])
def test_quadratic_forms_are_taken_in_the_objective_and_in_a_constraint(size):
    rng, x = np.random.default_rng(size), cp.Variable(size, bounds=[-1, 1])
    first, second = (
        each @ each.T / size + np.eye(size) for each in rng.normal(size=(2, size, size))
    )
    gain = rng.normal(size=size) @ x - cp.quad_form(x - 0.1, first)

    assert_as_clarabel(
        cp.Problem(cp.Maximize(gain), [x @ second @ x <= 0.005 * size, cp.sum(x) == 0.1])
    )


@pytest.mark.parametrize(
    "attribute", ["nonneg", "nonpos", "symmetric", "diag", {"bounds": [-0.1, np.eye(3) + 0.2]}]
)
def test_a_variable_keeps_to_its_attribute(attribute):
    x = cp.Variable((3, 3), **({attribute: True} if isinstance(attribute, str) else attribute))
    target = np.random.default_rng(5).normal(size=(3, 3))

    assert_as_clarabel(cp.Problem(cp.Minimize(cp.sum_squares(x - target))))


def test_parameters_are_read_at_each_solve_and_a_warm_start_is_taken():
    x, budget = cp.Variable(3, name="spend"), cp.Parameter(nonneg=True)
    problem = cp.Problem(cp.Maximize(np.arange(1, 4) @ cp.log(x)), [cp.sum(x) <= budget])
    with pytest.raises(cp.error.ParameterError):
        problem.solve(method="weir")

    for budget.value in (6, 12):
        problem.solve(method="weir", tolerance=1e-7, warm_start=True)
        assert x.value == pytest.approx(np.arange(1, 4) * budget.value / 6, rel=1e-2)

    answer = problem.solver_stats.extra_stats
    assert "warm-start" in answer.inputs
    assert list(answer.variables.variable) == ["spend[0]", "spend[1]", "spend[2]"]
    assert answer.size["constraints"] == 1, "a logarithm of one variable needs no row"


@pytest.mark.parametrize("sense", [cp.Minimize, cp.Maximize])
@pytest.mark.parametrize("status", ["infeasible", "unbounded", "domain"])
def test_a_problem_with_no_optimum_has_clarabels_status_and_value(sense, status):
    x, y = cp.Variable(2), cp.Variable(nonpos=True)
    constraints = {
        "infeasible": [cp.sum(x) >= 3, x <= 1],
        "unbounded": [x[0] == x[1]],
        "domain": [cp.log(y - 1) >= 0],
    }[status]
    problem = cp.Problem(sense(cp.sum(x) if status != "domain" else 0), constraints)
    right = (problem.solve(solver="CLARABEL"), problem.status)

    assert (problem.solve(method="weir"), problem.status) == right
    assert all(each.value is None for each in problem.variables())


@pytest.mark.parametrize("limit", [{"max_iterations": 3}, {"time_limit": 0}])
def test_a_limit_is_a_user_limit_with_a_point(limit):
    rng, x = np.random.default_rng(1), cp.Variable(30)
    problem = cp.Problem(cp.Minimize(cp.sum(cp.logistic(rng.normal(size=(90, 30)) @ x))))

    with pytest.warns(UserWarning, match="inaccurate") as caught:
        problem.solve(method="weir", **limit)

    assert {each.filename for each in caught} == {__file__}
    assert any("`warm_start`" in str(each.message) for each in caught)
    assert problem.status == cp.USER_LIMIT
    assert x.value.shape == (30,)


def test_integers_are_refused_unless_the_relaxation_is_asked_for():
    x = cp.Variable(2, boolean=True, name="pick")
    problem = cp.Problem(cp.Maximize([3, 1] @ x), [cp.sum(x) <= 1.5])

    with pytest.raises(weir.InputError, match=r"pick.*relax_integers"):
        problem.solve(method="weir")
    assert problem.solve(method="weir", relax_integers=True) == pytest.approx(3.5, rel=1e-3)


@pytest.mark.parametrize(
    ("model", "name"),
    [
        (lambda x: (cp.norm(x), []), "pnorm"),
        (lambda x: (cp.log_sum_exp(x), []), "log_sum_exp"),
        (lambda x: (cp.quad_over_lin(x[0], x[1]), []), "quad_over_lin"),
        (lambda x: (cp.sum(x), [cp.SOC(x[0], x[1:])]), "SOC"),
        (lambda x: (cp.trace(cp.Variable((2, 2), PSD=True)), []), "semidefinite"),
    ],
)
def test_what_needs_a_cone_is_refused_by_name(model, name):
    cost, constraints = model(cp.Variable(3))
    with pytest.raises(weir.InputError, match=name):
        cp.Problem(cp.Minimize(cost), constraints).solve(method="weir")


def test_a_problem_that_is_not_convex_is_refused_as_cvxpy_does():
    with pytest.raises(cp.error.DCPError):
        cp.Problem(cp.Maximize(cp.square(cp.Variable()))).solve(method="weir")


def test_rows_without_a_variable_or_a_finite_bound_are_taken():
    x = cp.Variable(2)
    rows = [x <= np.array([np.inf, 1]), 0 * x[0] <= 1, x[0] <= 2]

    assert cp.Problem(cp.Maximize(cp.sum(x)), rows).solve(method="weir") == pytest.approx(
        3, rel=1e-3
    )


def test_it_is_silent_unless_verbose(capfd):
    problem = cp.Problem(cp.Minimize(cp.square(cp.Variable() - 1)))
    problem.solve(method="weir")
    assert capfd.readouterr() == ("", "")
    problem.solve(method="weir", verbose=True)
    assert "optimal" in capfd.readouterr().out
