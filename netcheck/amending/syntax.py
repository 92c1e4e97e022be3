"""A YAML document as spans of its text."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import yaml

_LINE_END = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Plain(str):
    """A scalar that was typed without quotes, and so may be a number."""


Data: TypeAlias = dict[str, "Data"] | list["Data"] | str | float | bool


@dataclass(eq=False)
class Node:
    kind: Literal["scalar", "list", "mapping", "alias"]
    start: int  # of its anchor, if it has one
    end: int
    flow: bool = False
    value: str = ""
    style: str = ""  # of a scalar: its quote, | or >
    children: list["Node"] = field(default_factory=list)  # a mapping's keys and values, in turn
    target: "Node | None" = None  # of an alias

    @property
    def resolved(self) -> "Node":
        return self.target or self

    @property
    def pairs(self) -> dict[str, tuple["Node", "Node"]]:
        """A mapping's own keys, without those that it merges."""
        keys, values = self.children[::2], self.children[1::2]
        return {key.resolved.value: (key, value) for key, value in zip(keys, values, strict=True)}

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def parse(text: str) -> Node:
    """The first document that holds anything. A block collection ends where its last value does."""
    line_starts = [0, *(found.end() for found in _LINE_END.finditer(text)), len(text)]
    anchors: dict[str, Node] = {}
    stack = [Node("list", 0, 0)]

    def offset(mark: Any) -> int:
        return min(len(text), line_starts[mark.line] + int(mark.column))

    for event in yaml.parse(text, _LOADER):
        if isinstance(event, yaml.CollectionEndEvent):
            closed = stack.pop()
            closed.end = offset(event.end_mark) if closed.flow else closed.children[-1].end
        elif isinstance(event, yaml.NodeEvent):
            node = _node(event, offset(event.start_mark), offset(event.end_mark), anchors)
            if node.style in ("|", ">"):
                node.end = node.start + len(text[node.start : node.end].rstrip())
            stack[-1].children.append(node)
            if isinstance(event, yaml.CollectionStartEvent):
                stack.append(node)
    return next(node for node in stack[0].children if node.kind == "mapping")


def data_of(node: Node) -> Data:
    """With aliases and merge keys resolved."""
    node = node.resolved
    if node.kind == "list":
        return [data_of(child) for child in node.children]
    if node.kind == "scalar":
        return node.value if node.style else Plain(node.value)
    own = {name: data_of(value) for name, (_, value) in node.pairs.items()}
    merged = own.pop("<<", [])
    for source in merged if isinstance(merged, list) else [merged]:
        if isinstance(source, dict):
            own |= {name: value for name, value in source.items() if name not in own}
    return own


def _node(event: Any, start: int, end: int, anchors: dict[str, Node]) -> Node:
    if isinstance(event, yaml.AliasEvent):
        return Node("alias", start, end, target=anchors[str(event.anchor)])
    if isinstance(event, yaml.ScalarEvent):
        node = Node(
            "scalar", start, end, value=unicodedata.normalize("NFC", event.value), style=event.style or ""
        )
    else:
        node = Node("list" if isinstance(event, yaml.SequenceStartEvent) else "mapping", start, end)
        node.flow = bool(event.flow_style)
    if event.anchor:
        anchors[event.anchor] = node
    return node
