"""The `loop` variable."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NoReturn

from .exceptions import RuntimeException


class LoopContext:
    def __init__(self, iterable: Any, parent: LoopContext | None = None) -> None:
        self._iterable = iterable
        self._length: int | None = None
        self.parent = parent
        self.index = 0

    def __iter__(self) -> Iterator[object]:
        for item in self._iterable:
            yield item
            self.index += 1

    def __len__(self) -> int:
        if self._length is None:
            self._length = len(self._iterable)
        return self._length

    @property
    def first(self) -> bool:
        return self.index == 0

    @property
    def last(self) -> bool:
        return self.reverse_index == 0

    @property
    def reverse_index(self) -> int:
        return len(self) - 1 - self.index

    @property
    def even(self) -> bool:
        return self.index % 2 == 0

    @property
    def odd(self) -> bool:
        return self.index % 2 == 1

    def cycle(self, *values: object) -> object:
        if not values:
            raise ValueError("loop.cycle() needs at least one value")
        return values[self.index % len(values)]


class LoopStack:
    """The loops that one function is in. Outside them all, it is `loop` itself."""

    def __init__(self) -> None:
        self._innermost: LoopContext | None = None

    def enter(self, iterable: object) -> LoopContext:
        self._innermost = LoopContext(iterable, self._innermost)
        return self._innermost

    def leave(self) -> LoopContext | LoopStack:
        if self._innermost is not None:
            self._innermost = self._innermost.parent
        return self if self._innermost is None else self._innermost

    def __getattr__(self, name: str) -> NoReturn:
        raise RuntimeException(f"loop.{name} is used outside any % for")
