"""Gets the matrices of CVXPY's affine expressions, and writes them into a program as terms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse as sparse

from weir._atoms import Applied
from weir._program import Program


@dataclass
class Affine:
    """An expression's entries, column by column, as ``matrix @ columns + constant``."""

    matrix: Any
    constant: Any


class Matrices:
    """The matrices of some affine expressions, over one numbering of their variables' entries."""

    def __init__(self, expressions: list[Any], variables: list[cp.Variable]) -> None:
        # CVXPY's public way to its matrices is the data of a solver.
        zeros = [cp.Zero(cp.vec(each, order="F")) for each in expressions]
        mention = cp.Minimize(cp.sum(cp.hstack([cp.sum(each) for each in variables])))
        problem = cp.Problem(mention, zeros)
        # Of the backends, this one takes arrays of any dimension, and was the quickest.
        data = problem.get_problem_data(cp.SCS, canon_backend=cp.SCIPY_CANON_BACKEND)[0]
        stuffed = data[cp.settings.PARAM_PROB]
        matrix, constant = sparse.csr_matrix(data[cp.settings.A]), -data[cp.settings.B]
        matrix.eliminate_zeros()
        forms, start = {}, 0
        for each in stuffed.constraints:
            rows = slice(start, start + each.size)
            forms[each.id], start = Affine(matrix[rows], constant[rows]), rows.stop
        self._starts = stuffed.var_id_to_col
        self.width: int = matrix.shape[1]
        #: One for each expression.
        self.forms = [forms.pop(each.id) for each in zeros]
        #: What must be 0 for the variables that CVXPY has added, as it does for a cumsum.
        self.equalities = list(forms.values())

    def columns(self, variable: cp.Variable) -> Any:
        return np.arange(variable.size) + self._starts[variable.id]


class Columns:
    """What each column of the matrices stands for: a variable of the program, or a term in one."""

    def __init__(self, program: Program, width: int) -> None:
        self._program = program
        self.variable = np.full(width, -1)
        self._second = np.full(width, -1)
        self._scale, self._shift = np.ones(width), np.zeros(width)
        self._function = np.zeros(width, int)
        self._functions: list[tuple[str, float | None]] = [("linear", None)]

    def add(self, rows: Any, matrix: Any) -> None:
        """Adds each line of a matrix to its row."""
        entries = matrix.tocoo()
        functions = self._function[entries.col]
        for code in np.unique(functions):
            function, parameter = self._functions[code]
            chosen = functions == code
            column = entries.col[chosen]
            more: dict[str, Any] = {} if parameter is None else {"parameter": parameter}
            if function == "product":
                more["variable2"] = self._second[column]
            elif function != "linear":
                more.update(scale=self._scale[column], shift=self._shift[column])
            row, factor = rows[entries.row[chosen]], entries.data[chosen]
            self._program.terms(row, self.variable[column], factor, function, **more)

    def define(self, columns: Any, applied: Applied, argument: Affine, name: str) -> None:
        """Makes the columns stand for a function of an argument's entries."""
        if (kind := (applied.function, applied.parameter)) not in self._functions:
            self._functions.append(kind)
        variable, scale, shift = self._one_variable_each(applied, argument, name)
        self._function[columns] = self._functions.index(kind)
        if applied.pairs is None:
            self.variable[columns] = variable
            self._scale[columns], self._shift[columns] = scale, shift
        else:
            self.variable[columns], self._second[columns] = (variable[at] for at in applied.pairs)

    def _one_variable_each(self, applied: Applied, argument: Affine, name: str) -> Any:
        """Returns each entry as scale · variable + shift. A sum gets a variable and a row."""
        matrix, shift = argument.matrix, argument.constant.copy()
        direct = np.diff(matrix.indptr) == 1
        first = matrix.indptr[:-1][direct]
        variable, scale = np.zeros(len(shift), int), np.ones(len(shift))
        variable[direct], scale[direct] = self.variable[matrix.indices[first]], matrix.data[first]
        direct[direct] = self._function[matrix.indices[first]] == 0
        if applied.function in ("linear", "product"):
            direct &= (scale == 1) & (shift == 0)
        if applied.restricted:
            edge, rising = -shift[direct] / scale[direct], scale[direct] > 0
            lower, upper = np.where(rising, edge, -np.inf), np.where(rising, np.inf, edge)
            self._program.restrict(variable[direct], lower, upper)
        (sums,) = np.nonzero(~direct)
        names = [f"{name}[{entry}]" for entry in sums.tolist()]
        variable[sums] = self._program.variables(names, 0 if applied.restricted else None)
        bound = -shift[sums]
        rows = self._program.rows(
            names, bound if applied.sign <= 0 else None, bound if applied.sign >= 0 else None
        )
        self.add(rows, matrix[sums])
        self._program.terms(rows, variable[sums], -1.0)
        scale[sums], shift[sums] = 1, 0
        return variable, scale, shift
