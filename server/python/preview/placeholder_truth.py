"""Whether a placeholder is true: yes, to show what depends on it, unless a loop has to end."""

from __future__ import annotations

from collections import Counter
from types import FrameType

#: How many items a placeholder has, what it is as a number, and how long it keeps a `while` going.
SIZE = 3
#: Ends a loop in code whose `while` lines are not known.
_MOST_DECISIONS = 5000
#: Nested loops multiply, so a render that has made this many rounds goes on with one in each loop.
_MOST_ROUNDS = 1000

_decisions: Counter[object] = Counter()


def forget_decisions() -> None:
    _decisions.clear()


def count_rounds(rounds: int) -> None:
    _decisions["rounds"] += rounds


def loop_size() -> int:
    return SIZE if _decisions["rounds"] < _MOST_ROUNDS else 1


def decide(frame: FrameType) -> bool:
    """A template's module lists its `while` lines in `__while_lines__`."""
    line = frame.f_lineno
    is_while = line in frame.f_globals.get("__while_lines__", ())
    place = (id(frame.f_globals), line)
    _decisions[place] += 1
    return _decisions[place] % (SIZE + 1 if is_while else _MOST_DECISIONS) != 0
