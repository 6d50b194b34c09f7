"""Rewrites CVXPY's atoms as affine expressions of Weir's functions of one variable."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse as sparse
from cvxpy.atoms.affine.affine_atom import AffAtom

from weir._errors import InputError

_TAKEN = (
    "abs, entr, exp, huber, inv_pos, kl_div, log, log1p, logistic, maximum, minimum, neg, norm1, "
    "pos, power, quad_form, rel_entr, sqrt, square and sum_squares"
)


@dataclass
class Applied:
    """A function of each entry of an affine argument, for which the variable ``value`` stands.

    ``sign`` is what DCP knows of an argument that holds other functions: 1 if it is convex, so that
    anything above it may take its place, and -1 if concave. It is 0 for one that holds none.
    """

    value: cp.Variable
    function: str
    argument: cp.Expression
    sign: int
    parameter: float | None = None
    #: Whether the argument must be at least 0.
    restricted: bool = False
    #: For products, the two entries of the argument that each entry of ``value`` multiplies.
    pairs: tuple[Any, Any] | None = None


class Rewriter:
    """Gives an expression in which each nonlinear atom, and each variable, is a plain variable."""

    def __init__(self) -> None:
        #: The caller's variables, each with the plain one that stands for it, by id.
        self.variables: dict[int, tuple[cp.Variable, cp.Variable]] = {}
        #: In an order in which an argument holds only earlier values.
        self.applied: list[Applied] = []
        self._done: dict[int, tuple[Any, Any]] = {}

    def rewrite(self, expression: Any) -> Any:
        if id(expression) not in self._done:
            # The expression is kept, so that its id is not used again.
            self._done[id(expression)] = (expression, self._rewrite(expression))
        return self._done[id(expression)][1]

    def _rewrite(self, expression: Any) -> Any:
        if expression.is_complex():
            raise InputError("the problem has complex numbers, which Weir does not take")
        if isinstance(expression, cp.Variable):
            plain = (expression, cp.Variable(expression.shape))
            return self.variables.setdefault(expression.id, plain)[1]
        if isinstance(expression, cp.Constant):
            return expression
        if not expression.variables():
            return cp.Constant(_value(expression))
        if isinstance(expression, cp.cumsum):
            # CVXPY makes equalities of it, and those cannot hold a function.
            return expression.copy([self._linear(expression.args[0])])
        if isinstance(expression, AffAtom):
            return expression.copy([self.rewrite(each) for each in expression.args])
        name = type(expression).__name__.lower().replace("approx", "")
        rewritten = getattr(self, "_atom_" + name, lambda *_: None)(expression, *expression.args)
        if rewritten is None:
            raise InputError(
                f"Weir has no function for the atom {name} in {str(expression)[:200]}; "
                f"beside affine atoms, it takes {_TAKEN}"
            )
        return _spread(rewritten, expression.shape)

    def _apply(self, function: str, argument: Any, **more: Any) -> Any:
        sign = 0 if argument.is_affine() else 1 if argument.is_convex() else -1
        shape = more["pairs"][0].shape if "pairs" in more else argument.shape
        applied = Applied(cp.Variable(shape), function, self.rewrite(argument), sign, **more)
        self.applied.append(applied)
        return applied.value

    def _linear(self, argument: Any) -> Any:
        """Returns an argument as something that holds no function."""
        return self.rewrite(argument) if argument.is_affine() else self._apply("linear", argument)

    def _atom_abs(self, atom: Any, x: Any) -> Any:
        return self._apply("abs", x)

    def _atom_norm1(self, atom: Any, x: Any) -> Any:
        return cp.sum(self._apply("abs", x), axis=atom.axis, keepdims=atom.keepdims)

    def _atom_exp(self, atom: Any, x: Any) -> Any:
        return self._apply("exp", x)

    def _atom_logistic(self, atom: Any, x: Any) -> Any:
        return self._apply("softplus", x)

    def _atom_log(self, atom: Any, x: Any) -> Any:
        return self._apply("log", x, restricted=True)

    def _atom_log1p(self, atom: Any, x: Any) -> Any:
        return self._apply("log", x + 1, restricted=True)

    def _atom_entr(self, atom: Any, x: Any) -> Any:
        return -self._apply("xlogx", x, restricted=True)

    def _atom_rel_entr(self, atom: Any, x: Any, y: Any) -> Any:
        if not y.variables() and np.all(_value(y) > 0):
            ratio = cp.multiply(x, 1 / _value(y))
            return cp.multiply(_value(y), self._apply("xlogx", ratio, restricted=True))
        if not x.variables() and np.all(_value(x) >= 0):
            weight = _value(x)
            logarithm = cp.multiply(weight, self._apply("log", y, restricted=True))
            return weight * np.log(np.where(weight > 0, weight, 1)) - logarithm
        return None

    def _atom_kl_div(self, atom: Any, x: Any, y: Any) -> Any:
        entropy = self._atom_rel_entr(atom, x, y)
        return None if entropy is None else entropy - self.rewrite(x) + self.rewrite(y)

    def _atom_huber(self, atom: Any, x: Any) -> Any:
        width = float(_value(atom.M))
        # CVXPY's is twice the usual one.
        return 2 * self._apply("huber", x, parameter=width) if width > 0 else 0 * self._linear(x)

    def _atom_power(self, atom: Any, x: Any) -> Any:
        exponent = float(_value(atom.p))
        if exponent in (0, 1):
            return self.rewrite(x) if exponent else 1 + 0 * self._linear(x)
        if exponent == 2 and _is_length(x):
            squares = self._apply("square", x.args[0])
            return cp.sum(squares, axis=x.axis, keepdims=x.keepdims)
        if exponent == 2:
            return self._apply("square", x)
        # CVXPY defines only the powers 2, 4, 8 and so on below 0.
        everywhere = exponent > 1 and math.log2(exponent).is_integer()
        return self._apply("power", x, parameter=exponent, restricted=not everywhere)

    def _atom_quad_over_lin(self, atom: Any, x: Any, y: Any) -> Any:
        if y.variables() or not np.all(_value(y) > 0):
            return None
        axis, keepdims = getattr(atom, "axis", None), getattr(atom, "keepdims", False)
        return cp.sum(self._apply("square", x), axis=axis, keepdims=keepdims) / _value(y).item()

    def _atom_quadform(self, atom: Any, x: Any, form: Any) -> Any:
        if form.variables():
            return None
        matrix = sparse.coo_matrix(form.value)
        upper = sparse.coo_matrix(
            sparse.triu(matrix + matrix.T, 1) + sparse.diags(matrix.diagonal())
        )
        if not upper.nnz:
            return 0 * cp.sum(self._linear(x))
        return upper.data @ self._apply("product", x, pairs=(upper.row, upper.col))

    def _atom_maximum(self, atom: Any, *arguments: Any) -> Any:
        *others, last = sorted(arguments, key=lambda each: not each.is_affine())
        if len(others) == 1 and others[0].is_affine():
            return self.rewrite(others[0]) + self._apply("pos", last - others[0])
        # Anything above the largest of the others may take its place.
        floor = self._apply("linear", cp.maximum(*others) if len(others) > 1 else others[0])
        excess = _spread(self.rewrite(last) - floor, atom.shape)
        applied = Applied(cp.Variable(atom.shape), "pos", excess, int(not last.is_affine()))
        self.applied.append(applied)
        return floor + applied.value

    def _atom_minimum(self, atom: Any, *arguments: Any) -> Any:
        return -self._atom_maximum(atom, *(-each for each in arguments))


def _is_length(expression: Any) -> bool:
    return isinstance(expression, cp.Pnorm) and expression.p == 2


def _spread(expression: Any, shape: tuple[int, ...]) -> Any:
    if expression.shape == shape:
        return expression
    if expression.size == np.prod(shape):
        return cp.reshape(expression, shape, order="F")
    return expression + np.zeros(shape)


def _value(expression: Any) -> Any:
    value = expression.value
    if value is None:
        raise cp.error.ParameterError(f"{expression} has a parameter with no value")
    return value if sparse.issparse(value) else np.asarray(value, float)
