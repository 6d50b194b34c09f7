"""A program as arrays, which is what each adapter makes of its tool's model."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

import weir

#: The row of the objective's terms.
OBJECTIVE = -1
#: The variable of a constant term.
CONSTANT = -1

_FUNCTIONS = ["linear", "square", "abs", "pos", "huber", "softplus", "exp", "log", "xlogx"]
_FUNCTIONS += ["power", "product"]
_DEFAULTS = {"scale": 1.0, "shift": 0.0, "parameter": np.nan, "variable2": CONSTANT}


class Program:
    """Variables, rows and terms by their numbers. Names serve the report and the messages."""

    def __init__(self, maximize: bool) -> None:
        self._maximize = maximize
        self._variables = _Bounded()
        self._rows = _Bounded()
        self._terms: list[dict[str, Any]] = []

    def variables(self, names: Sequence[str], lower: Any = None, upper: Any = None) -> Any:
        """Adds variables, and returns their numbers. None is no bound."""
        return self._variables.add(names, lower, upper)

    def rows(self, names: Sequence[str], lower: Any = None, upper: Any = None) -> Any:
        """Adds constraints, and returns their numbers."""
        return self._rows.add(names, lower, upper)

    def terms(
        self, row: Any, variable: Any, coefficient: Any, function: str = "linear", **more: Any
    ) -> None:
        """Adds terms, with ``more`` of the table's columns. All the arrays broadcast."""
        columns = {"row": row, "variable": variable, "coefficient": coefficient, **more}
        columns["function"] = _FUNCTIONS.index(function)
        batch = dict(zip(columns, np.broadcast_arrays(*map(np.atleast_1d, columns.values()))))
        # The table would take NaN for a blank, and a blank for the default.
        if any(np.isnan(cells).any() for cells in batch.values()):
            raise weir.InputError("a coefficient or a constant of the model is NaN")
        self._terms.append(batch)

    def restrict(self, variables: Any, lower: Any, upper: Any) -> None:
        """Narrows the bounds of variables."""
        self._variables.restrictions.append((variables, lower, upper))

    def has_crossed_bounds(self) -> bool:
        """Returns whether some lower bound is above its upper one, which Weir would refuse."""
        return self._variables.are_crossed() or self._rows.are_crossed()

    def solve(self, **options: Any) -> weir.Answer:
        """Returns the answer, whose tables are in the order of the numbers."""
        variables, rows = self._variables.table("variable"), self._rows.table("constraint")
        variable_names = pd.Index(variables["variable"])
        terms = {
            "row": _named(self._column("row") + 1, ["objective", *rows["constraint"]]),
            "variable": _named(self._column("variable"), variable_names),
            "coefficient": self._column("coefficient"),
            "function": _named(self._column("function"), _FUNCTIONS),
        }
        for name in _DEFAULTS:
            if any(name in batch for batch in self._terms):
                cells = self._column(name)
                terms[name] = _named(cells, variable_names) if name == "variable2" else cells
        table = pd.DataFrame(terms, copy=False)
        return weir.solve(variables, rows, table, maximize=self._maximize, **options)

    def reduced_costs(self, values: Any, prices: Any) -> Any:
        """Returns each variable's slope of the Lagrangian, for a linear or quadratic program."""
        weights = np.append(-np.asarray(prices), 1.0)
        slopes = np.zeros(len(values) + 1)
        for batch in self._terms:
            first = batch["variable"].astype(int)
            slope = batch["coefficient"] * weights[batch["row"].astype(int)]
            if "variable2" in batch:
                second = batch["variable2"].astype(int)
                np.add.at(slopes, second, slope * values[first])
                slope = slope * values[second]
            np.add.at(slopes, first, slope)
        return slopes[:-1]

    def _column(self, name: str) -> Any:
        parts = [
            batch[name] if name in batch else np.full(len(batch["row"]), _DEFAULTS[name])
            for batch in self._terms
        ]
        return np.concatenate(parts) if parts else np.zeros(0)


class _Bounded:
    """Variables or rows."""

    def __init__(self) -> None:
        self._names: list[str] = []
        self._lower: list[Any] = [np.zeros(0)]
        self._upper: list[Any] = [np.zeros(0)]
        self.restrictions: list[tuple[Any, Any, Any]] = []

    def add(self, names: Sequence[str], lower: Any, upper: Any) -> Any:
        for bounds, given, none in ((self._lower, lower, -np.inf), (self._upper, upper, np.inf)):
            if isinstance(given, list):
                given = [none if each is None else each for each in given]
            cells = np.broadcast_to(np.asarray(none if given is None else given, float), len(names))
            if np.isnan(cells).any():
                raise weir.InputError(f"a bound of {names[int(np.isnan(cells).argmax())]} is NaN")
            bounds.append(cells)
        self._names += names
        return np.arange(len(self._names) - len(names), len(self._names))

    def are_crossed(self) -> bool:
        lower, upper = self._bounds()
        return bool(((lower > upper) | (lower == np.inf) | (upper == -np.inf)).any())

    def table(self, kind: str) -> Any:
        names = self._names
        # Weir tells names apart once they are trimmed, and keeps one for the objective.
        if len({"", "objective", *map(str.strip, names)}) < len(names) + 2:
            names = [f"{name}#{number}" for number, name in enumerate(names)]
        lower, upper = self._bounds()
        return pd.DataFrame({kind: pd.Series(names, dtype=object), "lower": lower, "upper": upper})

    def _bounds(self) -> tuple[Any, Any]:
        lower, upper = np.concatenate(self._lower), np.concatenate(self._upper)
        for numbers, at_least, at_most in self.restrictions:
            np.maximum.at(lower, numbers, at_least)
            np.minimum.at(upper, numbers, at_most)
        return lower, upper


def _named(numbers: Any, names: Any) -> Any:
    return pd.Categorical.from_codes(numbers.astype(int), categories=pd.Index(names, dtype=object))
