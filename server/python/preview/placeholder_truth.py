"""Decides a placeholder's truth and length.

A placeholder is true, so that the preview shows what depends on it, except when a loop has to end.
"""

from __future__ import annotations

from collections import Counter
from types import FrameType

#: How many items a placeholder has, what it is as a number, and how long it keeps a `while` going.
SIZE = 3
#: A line that tests placeholders this often gets a false, in case it is an endless loop.
_MOST_DECISIONS = 5000
#: Nested loops multiply, so after this many iterations in a render a placeholder has one item.
_MOST_ROUNDS = 1000

_decisions: Counter[object] = Counter()


def forget_decisions() -> None:
    _decisions.clear()


def count_rounds(rounds: int) -> None:
    _decisions["rounds"] += rounds


def loop_size() -> int:
    return SIZE if _decisions["rounds"] < _MOST_ROUNDS else 1


def decide(frame: FrameType) -> bool:
    """The truth of a placeholder that `frame` is testing.

    It turns false sooner on the `while` lines that a template's module lists in `__while_lines__`.
    """
    line = frame.f_lineno
    is_while = line in frame.f_globals.get("__while_lines__", ())
    place = (id(frame.f_globals), line)
    _decisions[place] += 1
    return _decisions[place] % (SIZE + 1 if is_while else _MOST_DECISIONS) != 0
