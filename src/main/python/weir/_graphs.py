"""Turns a NetworkX graph into the node-link JSON that the jar reads."""

from __future__ import annotations

import json
import numbers
from typing import Any

from weir._errors import InputError


class Graph:
    """A copy of a graph as it was at the call. Edge n is on line n + 1, so a line names an edge."""

    suffix = ".json"

    def __init__(self, name: str, graph: Any) -> None:
        nodes = {str(node): node for node in graph}
        if len(nodes) < len(graph):
            raise InputError(f"{name}: two nodes read the same, as 1 and '1' do; rename one")
        self.originals = {"from": nodes.__getitem__}
        self._edges = list(graph.edges)
        self._attributes = [_plain(data) for *_, data in graph.edges(data=True)]
        # In a file, a label or a name would take the place of the node's key.
        places = [
            {**_plain(data, "label", "name"), "id": str(node)} for node, data in graph.nodes.items()
        ]
        edges = ",\n".join(
            json.dumps({**data, "id": _name(data), "source": str(start), "target": str(end)})
            for (start, end, *_), data in zip(self._edges, self._attributes)
        )
        directed = json.dumps(graph.is_directed())
        text = f'{{"directed": {directed}, "nodes": {json.dumps(places)}, "edges": [\n{edges}]}}\n'
        self._json = text.encode()

    def as_file(self) -> bytes:
        return self._json

    def locate(self, line: int) -> tuple[str, object, dict[str, object]]:
        """Returns words for a line of the JSON, its edge, and that edge's attributes."""
        if line == 1:
            return "nodes", None, {}
        edge = self._edges[line - 2]
        return f"edge {edge!r}", edge, self._attributes[line - 2]


def _name(attributes: dict[str, object]) -> object:
    """Returns an edge's name, which a file calls its id, and a table its link."""
    return next((attributes[key] for key in ("link", "name", "id") if key in attributes), None)


def _plain(attributes: Any, *without: str) -> dict[str, object]:
    return {str(key): _value(each) for key, each in attributes.items() if key not in without}


def _value(value: Any) -> object:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple, set, frozenset)):
        return [_value(each) for each in value]
    if value is None or isinstance(value, (str, int, float)):
        return value
    return float(value) if isinstance(value, numbers.Real) else str(value)
