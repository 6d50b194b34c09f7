"""Turns pandas DataFrames into what the jar reads, and its result tables into DataFrames."""

from __future__ import annotations

import contextlib
import io
import re
import struct
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from weir._errors import InputError

_LARGEST_WHOLE = 2**53  # Beyond it, a double would merge two ids.
_LISTS = ("links", "edges", "tags", "avoid")
_ENDS = ("from", "to", "source", "target", "src", "dst")
# What dev.weir.io.SpreadsheetText has put an apostrophe before.
_ESCAPED = re.compile(r"^'(?=[' ]*(?:[=@\t\r]|[+-].*[^0-9.|_-]))", re.DOTALL)


@dataclass(frozen=True)
class _Column:
    """Numbers with NaN for a blank; or else codes of texts, with -1 for a blank."""

    label: str
    cells: Any
    texts: list[str] | None = None

    def cell(self, row: int) -> object:
        return float(self.cells[row]) if self.texts is None else [*self.texts, ""][self.cells[row]]


class Columns:
    """A copy of a DataFrame as it was at the call."""

    suffix = ".csv"

    def __init__(self, name: str, table: Any) -> None:
        frame = pd.DataFrame(table)
        if frame.columns.nlevels > 1:
            # A pivot of one value has that value's name above all its headings.
            if any(len(frame.columns.unique(at)) > 1 for at in range(frame.columns.nlevels - 1)):
                raise InputError(f"{name}: it has several rows of headings; give it one")
            frame = frame.set_axis(frame.columns.get_level_values(-1), axis="columns")
        self._index = frame.index
        self._columns: list[_Column] = []
        #: For each column that is not text, the way back from a cell's text.
        self.originals: dict[str, Callable[[str], object]] = {}
        for label, cells in [*_index_columns(frame), *frame.items()]:
            self._add(_text(label), pd.Series(cells))

    def _add(self, label: str, cells: Any) -> None:
        kind = cells.dtype.kind
        if kind == "f" or (kind in "iu" and not (cells.abs() > _LARGEST_WHOLE).any()):
            column = _Column(label, cells.to_numpy("<f8", copy=True, na_value=np.nan))
            self.originals[label] = float if kind == "f" else _integer
        else:
            codes, values = _factorize(cells, (list, tuple) if label in _LISTS else (list,))
            texts = values
            if pd.api.types.infer_dtype(values) not in ("string", "empty"):
                texts = list(map(_text, values))
                self.originals[label] = dict(zip(texts, values)).__getitem__
            column = _Column(label, codes.astype("<i4"), texts)
        self._columns.append(column)

    def content(self) -> bytes:
        """Returns the form that dev.weir.cli.python.PackedColumns reads."""
        parts = [struct.pack("<ii", len(self._columns), len(self._index))]
        for column in self._columns:
            parts += _packed([column.label]) + _packed(column.texts)
            parts.append(column.cells.tobytes())
        return b"".join(parts)

    def as_file(self) -> bytes:
        """Returns the table as CSV."""
        cells = {}
        for at, column in enumerate(self._columns):
            if column.texts is not None:
                cells[at] = np.array([*column.texts, ""], dtype=object)[column.cells]
            else:
                codes, values = pd.factorize(column.cells)
                cells[at] = np.array([*map(_text, values.tolist()), ""], dtype=object)[codes]
        labels = [column.label for column in self._columns]
        return str(pd.DataFrame(cells).to_csv(index=False, header=labels)).encode()

    def locate(self, number: int) -> tuple[str, object, dict[str, object]]:
        """Returns words for the row that the jar counts from 1, its label, and its cells."""
        (label,) = self._index[number - 1 : number].tolist()
        cells = {column.label: column.cell(number - 1) for column in self._columns}
        return f"row {number} (index {label!r})", label, cells


def read(content: bytes, types: list[str] | None, originals: Iterable[Mapping[str, Any]]) -> Any:
    """Returns a result's table. Names that came as integers, times or tuples go back as those."""
    if types is None:
        return pd.read_csv(io.BytesIO(content), float_precision="round_trip")
    labels = pd.read_csv(io.BytesIO(content), nrows=0).columns
    kinds = dict(zip(labels, types))
    numeric = [label for label in labels if kinds[label] in ("number", "count")]
    frame = pd.read_csv(
        io.BytesIO(content),
        dtype={label: float if label in numeric else str for label in labels},
        keep_default_na=False,
        na_values={label: [""] for label in numeric},
        float_precision="round_trip",
    )
    known = [(_role(label), each) for table in originals for label, each in table.items()]
    for label, kind in kinds.items():
        cells = frame[label]
        if kind == "count":
            frame[label] = cells.astype("Int64" if cells.isna().any() else "int64")
        elif kind != "number":
            if b"'" in content:
                cells = cells.map(lambda cell: _ESCAPED.sub("", cell))
            if kind == "names":
                lists = [cell.split("|") if cell else [] for cell in cells]
                frame[label] = pd.Series(lists, dtype=object)
            else:
                frame[label] = _restore(cells, [way for role, way in known if role == _role(label)])
    return frame


def _restore(cells: Any, ways: list[Callable[[str], object]]) -> Any:
    for way in ways if ways and (cells != "").any() else []:
        with contextlib.suppress(KeyError, ValueError):
            return pd.Series([way(cell) if cell else None for cell in cells.tolist()])
    return cells


def _integer(text: str) -> int:
    if text != str(int(text)):
        raise ValueError("a name such as 007 is no integer")
    return int(text)


def _role(label: str) -> str:
    return "node" if label.lower() in _ENDS else label.lower()


def _index_columns(frame: Any) -> list[tuple[object, Any]]:
    """Returns the levels of the index that hold data, as a matrix's or a grouping's do."""
    index = frame.index
    numbers_rows = index.dtype.kind in "iu" and frame.columns.inferred_type != "integer"
    return [
        ("" if name is None else name, index.get_level_values(at))
        for at, name in enumerate(index.names)
        if (not numbers_rows if name is None else name not in frame.columns)
    ]


def _factorize(cells: Any, lists: Any) -> tuple[Any, list[Any]]:
    if cells.dtype == object and pd.api.types.infer_dtype(cells) != "string":
        joined: Any = (*lists, set, frozenset, np.ndarray)
        cells = pd.Series(
            ["|".join(map(_text, cell)) if isinstance(cell, joined) else cell for cell in cells],
            dtype=object,
        )
    if isinstance(cells.dtype, pd.CategoricalDtype):
        return cells.cat.codes.to_numpy(), cells.cat.categories.tolist()
    try:
        codes, values = pd.factorize(cells)
    except TypeError:
        # Cells such as dictionaries, in a column that may well be ignored.
        codes, values = pd.factorize(cells.map(str, na_action="ignore"))
    return codes, values.to_numpy(object).tolist()


def _text(value: object) -> str:
    whole = isinstance(value, float) and value.is_integer() and abs(value) <= _LARGEST_WHOLE
    return str(int(value)) if whole and isinstance(value, float) else str(value)


def _packed(texts: list[str] | None) -> list[bytes]:
    if texts is None:
        return [struct.pack("<i", -1)]
    joined = "\0".join([*texts, ""])
    if joined.count("\0") > len(texts):
        joined = "".join(text.replace("\0", "\ufffd") + "\0" for text in texts)
    return [struct.pack("<i", len(texts)), joined.encode(errors="replace")]
