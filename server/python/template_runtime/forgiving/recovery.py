"""Decides what becomes of an exception, and prints the markers of failures."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from preview.placeholder import Placeholder
from preview.placeholder_names import mentions_placeholder

from ..failures import describe
from ..output import Buffer, Origin, OutputLog
from ..program import support_of


class Recovery:
    def __init__(self, log: OutputLog) -> None:
        #: Whether the templates being linked are those of a namespace, rather than of a page.
        self.is_opening_namespace = False
        self._log = log
        self._open_try_blocks = 0
        self._known: dict[object, int] = {}
        self._postponed: list[int] = []

    @property
    def is_suspended(self) -> bool:
        """True inside `% try`, where the template handles exceptions itself."""
        return self._open_try_blocks > 0

    @contextmanager
    def suspended(self) -> Iterator[None]:
        self._open_try_blocks += 1
        try:
            yield
        finally:
            self._open_try_blocks -= 1

    def take_error(self, frame: FrameType) -> Exception:
        """The exception being handled. Raises it again if `frame` must not carry on after it."""
        error = sys.exception()
        if not isinstance(error, Exception) or isinstance(error, MemoryError) or self.is_suspended:
            raise
        # Carrying on at each level of a runaway recursion could take exponential time.
        if isinstance(error, RecursionError) and _is_in_recursion(frame):
            raise
        return error

    def print_marker(self, error: Exception, buffer: Buffer | None, place: object = None) -> None:
        """Marks a failure in the output. Without a buffer, the marker goes at the page's end."""
        key = (place or error, type(error))
        is_new = key not in self._known
        if is_new:
            self._known[key] = len(self._log.failures)
            catcher = error.__traceback__ and error.__traceback__.tb_frame
            self._log.failures.append(describe(error, catcher.f_back if catcher else None))
        if buffer:
            self._print(self._known[key], buffer)
        elif is_new:
            self._postponed.append(self._known[key])

    def print_postponed(self, buffer: Buffer) -> None:
        for number in self._postponed:
            self._print(number, buffer)
            buffer.add("\n", None, Origin("line"))

    def _print(self, number: int, buffer: Buffer) -> None:
        self._log.has_marks = True
        name = "".join(filter(str.isalnum, self._log.failures[number]["type"]))
        buffer.add(f"⚠ {name}", None, Origin("failure", number))


def is_due_to_missing_data(error: Exception) -> bool:
    """Whether the error only says that a value is missing, or that code rejected a placeholder."""
    if isinstance(error, ImportError) or mentions_placeholder(error):
        return True
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    innermost = frames[-1]
    if not _is_runtime_code(innermost) and not support_of(innermost):
        return any(_holds_placeholder(frame) for frame in frames if not support_of(frame))
    return isinstance(error, (NameError, AttributeError, KeyError)) or "'NoneType' object" in str(
        error
    )


def _is_runtime_code(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).startswith(("template_runtime.", "preview."))


def _holds_placeholder(frame: FrameType) -> bool:
    return any(isinstance(value, Placeholder) for value in frame.f_locals.values())


def _is_in_recursion(frame: FrameType) -> bool:
    codes = [each.f_code for each, _ in traceback.walk_stack(frame) if support_of(each)]
    return len(set(map(id, codes))) < len(codes)
