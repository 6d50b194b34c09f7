"""One call of a command of the jar: its options, and the inputs that it holds in memory.

Python knows no option and no result table. A keyword goes to the command's own parser, and a table
goes as a file under "memory:/", where the command also writes its result folder.
"""

from __future__ import annotations

import itertools
import os
import re
import sys
import uuid
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from weir import _java, _process, _spark
from weir._errors import InputError, SolverError
from weir._graphs import Graph

if TYPE_CHECKING:
    from weir._frames import Columns

_FOLDER = re.compile(r"memory:/\w+/(?:inputs/(?:program/)?)?")


@dataclass
class Files:
    """Files in memory by their paths: bytes, the caller's tables, and tables that Spark holds."""

    contents: dict[str, bytes] = field(default_factory=dict)
    given: dict[str, Columns | Graph] = field(default_factory=dict)
    on_spark: dict[str, Any] = field(default_factory=dict)
    session: Any = None

    def add(self, other: Files) -> None:
        self.contents.update(other.contents)
        self.given.update(other.given)
        self.on_spark.update(other.on_spark)
        self.session = self.session or other.session


@dataclass
class Folder:
    """A result folder in memory, with all the files that it refers to."""

    path: str
    files: Files
    call: Any = None
    closed: bool = False


@dataclass
class Reply:
    """What a command printed and wrote."""

    verdict: str
    warnings: list[str]
    folder: Folder


class Request:
    def __init__(self, command: str) -> None:
        self._command = command
        self._root = f"memory:/{uuid.uuid4().hex[:8]}/"
        self._keywords: dict[str, list[str]] = {}
        self._inputs = Files()
        # A start is not kept with the result, or each plan of a loop would hold all before it.
        self._start = Files()
        self._names: dict[str, str] = {}

    def option(self, keyword: str, value: Any) -> None:
        """Adds a keyword, whose value may be a table, an earlier result, or a list of values."""
        if isinstance(value, Folder):
            if value.closed:
                raise InputError(f"{keyword}: that result is closed, and its tables are gone")
            (self._start if keyword == "warm_start" else self._inputs).add(value.files)
            self._keywords[keyword] = [value.path]
        elif _is_table(value):
            self.table(keyword, value)
        elif value is not None:
            many = isinstance(value, Iterable) and not isinstance(value, str)
            self._keywords[keyword] = list(map(_text, value if many else [value]))

    def table(self, keyword: str, value: object, name: str | None = None) -> None:
        """Adds a table or its path. Messages call it ``name``."""
        if value is not None:
            self._keywords[keyword] = [self._place(name or keyword, name or keyword, value)]

    def folder(self, keyword: str, tables: Mapping[str, object]) -> None:
        """Adds tables that the command looks for in one folder."""
        self._keywords[keyword] = [f"{self._root}inputs/{keyword}"]
        for name, value in tables.items():
            path = None if value is None else self._place(f"{keyword}/{name}", name, value)
            if path is not None and not path.startswith(self._root):
                try:
                    with open(path, "rb") as file:
                        content = file.read()
                except OSError as fault:
                    raise InputError(f"{name}: {path} cannot be read: {fault.strerror}") from None
                self._inputs.contents[f"{self._root}inputs/{keyword}/{name}.csv"] = content

    def _place(self, stem: str, name: str, value: Any) -> str:
        path = f"{self._root}inputs/{stem}"
        if isinstance(value, (str, os.PathLike)):
            value = os.path.expanduser(_text(value))
            if not (value.endswith(".parquet") and os.path.exists(value)) or _java.spark_home():
                return str(value)
            # The jar reads Parquet only with Spark's libraries.
            import pandas

            value = pandas.read_parquet(value)
        if _spark.is_table(value):
            self._inputs.on_spark[path + ".csv"] = _spark.java_table(value)
            self._inputs.session = value.sparkSession
            return path + ".csv"
        table: Columns | Graph
        if name == "links" and _is(value, "networkx", "Graph"):
            table = Graph(name, value)
        elif _is_table(value) or _is(value, "numpy", "ndarray"):
            from weir import _frames

            if "pyspark" not in sys.modules:
                # The JVM starts while the tables are packed.
                _process.start()
            table = _frames.Columns(name, value)
        else:
            kind = type(value).__name__
            raise InputError(f"{name} is a {kind}; give a pandas or Spark DataFrame, or a path")
        self._inputs.given[path + table.suffix] = table
        self._names[path + table.suffix] = name
        return path + table.suffix

    def run(self, verbose: bool = False) -> Reply:
        """Runs the command, and raises any refusal or failure."""
        files = Files()
        files.add(self._inputs)
        files.add(self._start)
        message = self._message(files)

        def show(line: str) -> None:
            if verbose:
                print(line, flush=True)

        call = None
        if files.session is None:
            reply = _process.exchange(message, show)
        else:
            reply, call = _spark.exchange(files.session, message, files.on_spark, show)
        if "refusal" in reply:
            raise self._refusal(reply["refusal"].decode())
        if "failure" in reply:
            raise SolverError(self._reword(reply["failure"].decode()))
        kept = Files(session=files.session, on_spark=dict(call.tables()) if call else {})
        kept.add(self._inputs)
        for path, content in reply.items():
            if path.startswith(self._root):
                page = path.endswith(".html")
                kept.contents[path] = content.replace(self._root.encode(), b"") if page else content
        verdict = self._reword(reply["verdict"].decode())
        show(verdict)
        warnings = self._reword(reply["warnings"].decode()).split("\0")[:-1]
        return Reply(verdict, warnings, Folder(self._root + "result", kept, call))

    def _message(self, files: Files) -> dict[str, bytes]:
        message = {"command": self._command, "out": self._root + "result"}
        if files.session is None:
            message["folder"] = os.getcwd()
        for keyword, values in self._keywords.items():
            message["--" + keyword] = "".join(value + "\0" for value in values)
        encoded = {name: text.encode(errors="replace") for name, text in message.items()}
        for path, table in files.given.items():
            if isinstance(table, Graph) or self._command == "save":
                encoded[path] = table.as_file()
            else:
                encoded["columns " + path] = table.content()
        return {**encoded, **files.contents}

    def _reword(self, message: str) -> str:
        """Returns a message of the jar with each table under the name of its argument."""
        for path, name in self._names.items():
            message = message.replace(path, name)
        return _FOLDER.sub("", message)

    def _refusal(self, message: str) -> InputError:
        message = self._reword(message)
        place = re.match(r"(\w+), (?:row|line) (\d+)", message)
        for path, name in self._names.items():
            # The jar calls the table of fail= by what it holds.
            if place and place[1] == ("scenarios" if name == "fail" else name):
                table, cause = self._inputs.given[path], message[place.end() :]
                words, row, cells = table.locate(int(place[2]))
                column = _column(cells, cause)
                if column is not None and not re.search(rf"\b{re.escape(column)}\b", cause):
                    words += f", column {column!r}"
                error = InputError(f"{name}, {words}{cause}")
                error.table, error.row, error.column = name, row, column
                return error
        return InputError(message)


def _column(cells: dict[str, object], cause: str) -> str | None:
    """Returns the column that a cause speaks of, by its heading or else by its cell."""
    fault = cause.partition(";")[0]
    said = re.findall(r"has no (\w+)", fault) + re.findall(r"(\w+) is ", fault)
    values = re.findall(r"'([^']*)'", fault) + re.findall(r" is (-?[\d.E-]+)", fault)
    by_heading = (label for word in said for label in cells if label.lower() == word)
    by_cell = (label for text in values for label, cell in cells.items() if _reads(cell, text))
    return next(itertools.chain(by_heading, by_cell), None)


def _reads(cell: object, text: str) -> bool:
    try:
        return cell == (float(text) if isinstance(cell, (int, float)) else text)
    except ValueError:
        return False


def _is_table(value: object) -> bool:
    pandas = _is(value, "pandas", "DataFrame") or _is(value, "pandas", "Series")
    return pandas or _spark.is_table(value)


def _is(value: object, module: str, name: str) -> bool:
    """Tests for a class of a library that may not be installed."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def _text(value: object) -> str:
    if isinstance(value, float):
        # 1e6 serves as a count.
        return str(int(value)) if value.is_integer() else str(value).replace("inf", "Infinity")
    return os.path.expanduser(os.fsdecode(value)) if isinstance(value, os.PathLike) else str(value)
