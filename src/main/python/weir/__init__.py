"""Weir from Python: DataFrames in, DataFrames out.

Tables have the columns of Weir's files, and are pandas DataFrames, Spark DataFrames or paths. Given
any Spark DataFrame, a call runs on that session and answers with Spark DataFrames. Otherwise it
runs on this machine's threads, and answers with pandas.

Other options are keywords named as the flags of the command line, such as ``max_paths=2``; one that
may be repeated takes a list. ``verbose=True`` prints the progress. The jar does all the work, the
checking of options included.

Importing ``weir.cvxpy``, ``weir.pulp`` or ``weir.pyomo`` makes Weir a solver of that tool.
"""

from __future__ import annotations

import itertools
import os
import sys
import traceback
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeVar, Union

from weir._errors import InputError, SolverError
from weir._java import jar
from weir._request import Request
from weir._results import Answer, Plan, Replay, Result, Study, Upgrade

if TYPE_CHECKING:
    import networkx
    import pandas
    import pyspark.sql

    _Path = Union[str, os.PathLike[str]]
    _Table = Union[pandas.DataFrame, pyspark.sql.DataFrame, _Path]
    _Network = Union[_Table, networkx.Graph]

__all__ = [
    "Answer",
    "InputError",
    "Plan",
    "Replay",
    "Result",
    "SolverError",
    "Study",
    "Upgrade",
    "failures",
    "jar",
    "replay",
    "route",
    "solve",
    "upgrade",
    "verify",
]

_R = TypeVar("_R", bound=Result)


def route(
    links: _Network,
    demands: _Table | None = None,
    paths: _Table | None = None,
    *,
    warm_start: Plan | _Path | None = None,
    **options: object,
) -> Plan:
    """Routes the demands, on the given paths or else on the best of all routes."""
    request = _on_network("route", links, demands, paths)
    return _run(Plan, request, {"warm_start": warm_start, **options})


def failures(
    links: _Network,
    demands: _Table | None = None,
    paths: _Table | None = None,
    fail: _Table = "links",
    **options: object,
) -> Study:
    """Routes with each of the "links" or "nodes" out, or with each scenario of a table."""
    request = _on_network("failures", links, demands, paths)
    request.table("fail", fail)
    return _run(Study, request, options)


def replay(
    plan: Plan | _Path,
    demands: _Table,
    links: _Network | None = None,
    fail: _Table | None = None,
    **options: object,
) -> Replay:
    """Applies a routing, unchanged, to other traffic; and with ``fail``, to a broken network."""
    request = _on_network("replay", links, demands)
    request.table("fail", fail)
    return _run(Replay, request, {"result": plan, **options})


def upgrade(
    links: _Network,
    demands: _Table | None = None,
    fail: _Table = "links",
    **options: object,
) -> Upgrade:
    """Finds the cheapest capacity to add, so that all traffic fits in every scenario."""
    request = _on_network("upgrade", links, demands)
    request.table("fail", fail)
    return _run(Upgrade, request, options)


def solve(
    variables: _Table,
    constraints: _Table | None = None,
    terms: _Table | None = None,
    blocks: _Table | None = None,
    maximize: bool = False,
    *,
    warm_start: Answer | _Path | None = None,
    **options: object,
) -> Answer:
    """Solves a separable convex program: its tables, or one path such as "model.mps"."""
    request = Request("solve")
    tables = {"constraints": constraints, "terms": terms, "blocks": blocks}
    if isinstance(variables, (str, os.PathLike)) and all(each is None for each in tables.values()):
        request.table("program", variables)
    elif terms is None:
        raise InputError("terms is missing; a program has the tables variables and terms")
    else:
        request.folder("program", {"variables": variables, **tables})
    return _run(
        Answer, request, {"maximize": maximize or None, "warm_start": warm_start, **options}
    )


def verify(folder: _Path) -> str:
    """Checks a result folder against its inputs, without the solver, and returns what holds.

    Raises SolverError, with the worst offenders, if anything that it claims is untrue.
    """
    request = Request("verify")
    request.option("dir", folder)
    return request.run().verdict


def _on_network(command: str, links: object, demands: object, paths: object = None) -> Request:
    request = Request(command)
    request.table("network", links, name="links")
    request.table("demands", demands)
    request.table("paths", paths)
    return request


def _run(kind: type[_R], request: Request, options: Mapping[str, object]) -> _R:
    for keyword, value in options.items():
        if keyword != "verbose":
            request.option(keyword, value._folder if isinstance(value, Result) else value)
    reply = request.run(verbose=bool(options.get("verbose")))
    result = kind(reply.folder, reply.verdict)
    result.warnings = reply.warnings
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=_callers_level())
    return result


def _callers_level() -> int:
    """Returns how far up the stack the caller's own code is, beyond any modelling tool's."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe(1)))
    packages = (frame.f_globals.get("__name__", "").partition(".")[0] for frame in frames)
    ours = itertools.takewhile({"weir", "cvxpy", "pulp", "pyomo"}.__contains__, packages)
    return 1 + len(list(ours))
