"""Relates lines of the Python that Mako generates to places in the Mako text.

Mako's own map knows only lines, and Plim writes most of a page on one. So before Mako generates
code, each node gets a line number of its own, which stands for its offset.
"""

from __future__ import annotations

import json
import re
from typing import Any, Iterator

Node = Any


class Positions:
    def __init__(self, text: str) -> None:
        self.text = text
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", text))]
        self._offsets: list[int | None] = [None]
        self._nodes: list[Node] = []
        self._renumbered: dict[int, int] = {}

    def renumber(self, tree: Node) -> None:
        from mako import parsetree

        self._nodes = list(_descendants(tree))
        for node in self._nodes:
            line, node.lineno = node.lineno, len(self._offsets)
            self._offsets.append(self._offset(line, node.pos))
            if isinstance(node, parsetree.Code):
                self._offsets.extend(self._line_starts[line : line + node.text.count("\n")])

    def read_line_map(self, module_source: str) -> None:
        metadata = module_source.rpartition("__M_BEGIN_METADATA")[2].partition("__M_END")[0]
        lines = json.loads(metadata)["line_map"]
        self._renumbered = {int(generated): own for generated, own in lines.items()}

    def of_syntax_error(self, line: int, column: int) -> int | None:
        return self._of_own_line(line) if self._nodes else self._offset(line, column)

    def of_generated_line(self, line: int) -> int | None:
        start = max((start for start in self._renumbered if start <= line), default=0)
        return self._of_own_line(self._renumbered.get(start, 0))

    def of_inherit_tag(self) -> int | None:
        from mako import parsetree

        tags = (node for node in reversed(self._nodes) if isinstance(node, parsetree.InheritTag))
        return next((self._offsets[tag.lineno] for tag in tags), None)

    def of_first_use(self, name: str, start: int) -> int | None:
        for node in self._nodes:
            offset = self._offsets[node.lineno] or 0
            if offset >= start and name in getattr(node, "undeclared_identifiers", tuple)():
                return offset
        return None

    def in_utf16(self, offset: int) -> int:
        return len(self.text[:offset].encode("utf-16-le", "surrogatepass")) // 2

    def _of_own_line(self, line: int) -> int | None:
        return self._offsets[line] if line < len(self._offsets) else None

    def _offset(self, line: int, column: int) -> int:
        index = min(max(line, 1), len(self._line_starts)) - 1
        return self._line_starts[index] + max(column, 1) - 1


def _descendants(tree: Node) -> Iterator[Node]:
    pending = list(reversed(tree.get_children()))
    # A control line's children are its siblings too.
    seen: set[int] = set()
    while pending:
        node = pending.pop()
        if id(node) not in seen:
            seen.add(id(node))
            yield node
            pending.extend(reversed(node.get_children()))
