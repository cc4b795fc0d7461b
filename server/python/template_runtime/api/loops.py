"""The `loop` variable of `% for`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NoReturn

from .exceptions import RuntimeException


class LoopContext:
    """`loop` inside a loop. Only `last`, `reverse_index` and `len` need the items' length."""

    def __init__(self, iterable: Any, parent: LoopContext | None = None) -> None:
        self.index = 0
        self.parent = parent
        self._items = iterable

    def __iter__(self) -> Iterator[object]:
        # Counting after each round leaves `index` at the number of items in `% else`.
        for item in self._items:
            yield item
            self.index += 1

    def __len__(self) -> int:
        return len(self._items)

    first = property(lambda self: self.index == 0)
    last = property(lambda self: self.reverse_index == 0)
    even = property(lambda self: self.index % 2 == 0)
    odd = property(lambda self: self.index % 2 == 1)
    reverse_index = property(lambda self: len(self._items) - 1 - self.index)

    def cycle(self, *values: object) -> object:
        if not values:
            raise ValueError("loop.cycle() needs at least one value")
        return values[self.index % len(values)]


class LoopStack:
    """Tracks the innermost running loop of one function, and is `loop` outside any loop."""

    _innermost: LoopContext | None = None

    def enter(self, iterable: object) -> LoopContext:
        """Returns the value of `loop` for a loop that starts."""
        self._innermost = LoopContext(iterable, parent=self._innermost)
        return self._innermost

    def leave(self) -> LoopContext | LoopStack:
        """Returns the value of `loop` after the innermost loop."""
        assert self._innermost is not None
        self._innermost = self._innermost.parent
        return self if self._innermost is None else self._innermost

    def __getattr__(self, name: str) -> NoReturn:
        raise RuntimeException(f"loop.{name} is used outside any % for")
