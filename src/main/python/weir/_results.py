"""What the functions return: a result folder that is held in memory."""

from __future__ import annotations

import html
import json
import math
import os
from typing import Any, TypeVar

from weir import _spark
from weir._errors import InputError
from weir._request import Folder, Request

#: A pandas DataFrame; or a Spark DataFrame, where the run was given one.
Table = Any

_R = TypeVar("_R", bound="Result")


class Result:
    """How a run ended, and how good its answer is proven to be.

    Each table of the result folder is an attribute, and so is each key of its summary.json.
    """

    history: Table

    def __init__(self, folder: Folder, verdict: str) -> None:
        self._folder = folder
        #: What the command prints at its end.
        self.verdict = verdict
        #: The content of summary.json.
        self.summary: dict[str, Any] = json.loads(self._file("summary.json"))
        self.status: str = self.summary["status"]
        self.objective = _number(self.summary["objective"])
        self.bound: float | None = self.summary["bound"]
        self.gap: float | None = self.summary["gap"]
        self.max_violation = _number(self.summary["max_violation"])
        self.iterations: int = self.summary["iterations"]
        self.seconds: float = self.summary["seconds"]["solve"]
        self.warnings: list[str] = list(self.summary["warnings"])

    @property
    def tables(self) -> list[str]:
        """The names of the tables."""
        files = self._folder.files
        places = (path.rpartition("/") for path in {*files.contents, *files.on_spark})
        names = (name for folder, _, name in places if folder == self._folder.path)
        return sorted(name[: -len(".csv")] for name in names if name.endswith(".csv"))

    @property
    def report(self) -> str:
        """The content of report.html."""
        return self._file("report.html").decode()

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the result folder, with a copy of each input that was not a file.

        It replaces an earlier result, and nothing else.
        """
        if os.path.isdir(folder) and os.path.samefile(folder, os.curdir):
            raise InputError(f"{folder}: it is the current folder; name a folder inside it")
        request = Request("save")
        request.option("result", self._folder)
        request.option("folder", os.path.expanduser(folder))
        request.run()

    def verify(self) -> str:
        """Checks the result as ``weir verify`` does, and returns what was found to hold.

        Raises SolverError, with the worst offenders, if anything that it claims is untrue.
        """
        request = Request("verify")
        request.option("dir", self._folder)
        return request.run().verdict

    def close(self) -> None:
        """Frees what Spark's executors hold, after which their tables cannot be read."""
        if self._folder.call is not None:
            self._folder.closed |= self._folder.call.release()

    def __enter__(self: _R) -> _R:
        return self

    def __exit__(self, *raised: object) -> None:
        self.close()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in self.tables:
            return vars(self).setdefault(name, self._table(name))
        if name in self.summary:
            return self.summary[name]
        tables = ", ".join(self.tables)
        raise AttributeError(f"this result has no '{name}'; its tables are {tables}")

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.tables, *self.summary})

    def __repr__(self) -> str:
        return f"<{self.status}: objective {self.objective}, bound {self.bound}>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        return (
            f"<pre>{html.escape(self.verdict)}</pre>"
            f'<iframe sandbox="allow-scripts" title="Weir\'s report" '
            f'style="width:100%;height:40em;border:0" srcdoc="{html.escape(self.report)}"></iframe>'
        )

    def _file(self, name: str) -> bytes:
        return self._folder.files.contents[f"{self._folder.path}/{name}"]

    def _table(self, name: str) -> Table:
        files, path = self._folder.files, f"{self._folder.path}/{name}.csv"
        if path in files.on_spark:
            return _spark.data_frame(files.session, files.on_spark[path])
        from weir import _frames

        types = files.contents.get(path + ".types")
        originals = [table.originals for table in files.given.values()]
        return _frames.read(
            files.contents[path], types.decode().lower().split() if types else None, originals
        )


class Plan(Result):
    """A routing. With ``policies=``, the table ``policies`` takes the place of ``flows``."""

    flows: Table
    rates: Table
    loads: Table

    def __init__(self, folder: Folder, verdict: str) -> None:
        super().__init__(folder, verdict)
        summary = self.summary
        offered = summary["traffic"]["offered"]
        self.offered: float = math.inf if offered is None else offered
        self.carried = _number(summary["traffic"]["carried"])
        self.stretch: float | None = summary.get("stretch")
        self.split_demands: int = summary["split_demands"]
        self.baseline_peak_utilization: float | None = summary.get("baseline_peak_utilization")
        self.share_that_fits: float | None = summary.get("share_that_fits")


class Study(Result):
    """A failure study. Its objective and bound are those with no failure."""

    scenarios: Table
    prices: Table

    @property
    def kept(self) -> dict[str, Plan]:
        """The routings of the worst scenarios, by name: as many as ``keep=`` asked for."""
        path, files = self._folder.path, self._folder.files
        return {
            name: Plan(Folder(f"{path}/scenarios/{folder}", files), name)
            for folder, name in self.summary["kept"].items()
        }


class Replay(Result):
    """What a routing does to other traffic."""

    periods: Table


class Upgrade(Result):
    """The capacity to add. Its objective is the cost, and ``links`` is the upgraded network."""

    links: Table
    upgrades: Table
    scenarios: Table
    unprotected: Table
    flows: Table
    prices: Table


class Answer(Result):
    """The solution of a program."""

    variables: Table
    constraints: Table


def _number(figure: float | None) -> float:
    return math.nan if figure is None else figure
