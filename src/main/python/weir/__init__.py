"""Weir from PySpark: DataFrames in, DataFrames out.

    spark-submit --jars weir.jar --py-files weir.jar job.py

Tables have the columns of Weir's files. Other options are keywords named as the flags of the
command line, such as ``max_paths=2``; one that may be repeated takes a list. The jar does all the
work, the checking of options included.
"""

from __future__ import annotations

import math
import time
import warnings
from typing import Any, TypeVar

from pyspark.sql import DataFrame, SparkSession

__all__ = ["Answer", "InputError", "Plan", "Result", "Study", "failures", "route", "solve"]

_R = TypeVar("_R", bound="Result")


class InputError(ValueError):
    """Input that Weir refuses. The message names the table, the row and the cause."""


class Result:
    """How a run ended, and how good its answer is proven to be."""

    def __init__(self, session: SparkSession, java: Any) -> None:
        self._session = session
        self._java = java
        self.status: str = java.status().name().lower()
        self.objective: float = java.objective()
        self.bound = _known(java.bound().orElse(math.nan))
        self.gap = _known(java.gap().orElse(math.nan))
        self.max_violation: float = java.maxViolation()
        self.iterations: int = java.iterations()
        self.seconds: float = java.seconds()
        self.warnings: list[str] = list(java.warnings())

    def close(self) -> None:
        """Frees the executors' memory. The tables cannot be read afterwards."""
        self._java.close()

    def __enter__(self: _R) -> _R:
        return self

    def __exit__(self, *raised: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<{self.status}: objective {self.objective}, bound {self.bound}>"


class Plan(Result):
    """A routing. Its tables and figures are those of a result folder."""

    def __init__(self, session: SparkSession, java: Any) -> None:
        super().__init__(session, java)
        self.flows = DataFrame(java.flows(), session)
        self.rates = DataFrame(java.rates(), session)
        self.loads = DataFrame(java.loads(), session)
        figures = java.figures()
        self.offered: float = figures.offered()
        self.carried: float = figures.carried()
        self.stretch = _known(figures.stretch())
        self.split_demands: int = figures.splitDemands()
        self.baseline_peak_utilization = _known(figures.baselinePeakUtilization())
        self.share_that_fits = _known(java.shareThatFits().orElse(math.nan))


class Study(Result):
    """A failure study. Its objective and bound are those with no failure."""

    def __init__(self, session: SparkSession, java: Any) -> None:
        super().__init__(session, java)
        self.scenarios = DataFrame(java.scenarios(), session)
        self.prices = DataFrame(java.prices(), session)

    def close(self) -> None:
        """Does nothing, since the driver holds these tables."""


class Answer(Result):
    """The solution of a program. Its tables are those of a result folder."""

    def __init__(self, session: SparkSession, java: Any) -> None:
        super().__init__(session, java)
        self.variables = DataFrame(java.variables(), session)
        self.constraints = DataFrame(java.constraints(), session)


def route(
    links: DataFrame,
    demands: DataFrame,
    paths: DataFrame | None = None,
    *,
    warm_start: Plan | None = None,
    **options: object,
) -> Plan:
    """Routes the demands, on the given paths or else on the best of all routes."""
    return _call(Plan, "route", links, demands, paths, warm_start, options=options)


def failures(
    links: DataFrame,
    demands: DataFrame,
    paths: DataFrame | None = None,
    fail: str | DataFrame = "links",
    **options: object,
) -> Study:
    """Routes with each of the "links" or "nodes" out, or with each scenario of a table."""
    return _call(Study, "failures", links, demands, paths, fail, options=options)


def solve(
    variables: DataFrame,
    constraints: DataFrame,
    terms: DataFrame,
    blocks: DataFrame | None = None,
    maximize: bool = False,
    *,
    warm_start: Answer | None = None,
    **options: object,
) -> Answer:
    """Solves a separable convex program."""
    arguments = (variables, constraints, terms, blocks, maximize, warm_start)
    return _call(Answer, "solve", *arguments, options=options)


def _call(kind: type[_R], name: str, *arguments: Any, options: dict[str, object]) -> _R:
    session: SparkSession = arguments[0].sparkSession
    keywords = {key: _texts(value) for key, value in options.items() if value is not None}
    call = getattr(_entry_point(session), name)(*map(_to_java, arguments), keywords)
    try:
        # Waiting in Python, not in Java, lets Ctrl-C through.
        while call.isRunning():
            time.sleep(0.05)
    except BaseException:
        call.cancel()
        raise
    if refusal := call.refusal():
        raise InputError(refusal)
    result = kind(session, call.result())
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=3)
    return result


def _entry_point(session: SparkSession) -> Any:
    if type(session).__module__.startswith("pyspark.sql.connect"):
        raise InputError(
            "Spark Connect is not supported, since Weir runs in the driver's JVM; "
            "use spark-submit, or a classic session (spark.api.mode=classic)"
        )
    jvm: Any = session._jvm
    entry_point = jvm.dev.weir.cli.PythonCall
    if type(entry_point).__name__ == "JavaPackage":
        raise ImportError("the driver lacks Weir's classes; start Spark with --jars weir.jar")
    return entry_point


def _to_java(argument: object) -> object:
    if isinstance(argument, DataFrame):
        return argument._jdf
    return argument._java if isinstance(argument, Result) else argument


def _texts(value: object) -> list[str]:
    return [str(each) for each in value] if isinstance(value, (list, tuple, set)) else [str(value)]


def _known(figure: float) -> float | None:
    return None if math.isnan(figure) else figure
