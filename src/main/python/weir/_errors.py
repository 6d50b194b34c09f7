"""What Weir raises."""

from __future__ import annotations


class InputError(ValueError):
    """Input that Weir refuses. The message names the table, the row and the cause.

    Where the fault is in one row of a pandas DataFrame or one edge of a graph, ``table`` is the
    argument's name, ``row`` is that row's index label or that edge, and ``column`` is the column
    that the message names.
    """

    table: str | None = None
    row: object = None
    column: str | None = None


class SolverError(RuntimeError):
    """A failure that is not the input's: Java is missing, say, or has run out of memory."""
