"""Collects output, and notes where in a template each piece came from.

The text that templates see is plain `str`, so keeping track of it cannot change what they compute.
A site is a place in a template that prints, and generated code refers to it by its index.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from types import FrameType
from typing import Any, NamedTuple

from .program import Program, support_of
from .stops import OutputLimit


class Origin(NamedTuple):
    """The source of output that no site printed, such as the text of `context.write`."""

    #: `line` (`number` is in generated code), `failure` (an index of `failures`), or `heading`.
    kind: str
    number: int = 0


Writers = tuple[Callable[[int, object], None], Callable[[int], None]]


class OutputLog:
    """What all the buffers of one render share."""

    def __init__(self, limit: int, rejects_at_once: bool) -> None:
        self.limit = limit
        #: Whether printing something other than text fails at once. Mako fails only at the end.
        self.rejects_at_once = rejects_at_once
        #: The buffers on which `getvalue` was called, in the order of those calls.
        self.captures: list[Buffer] = []
        #: A description of each failure that has a marker in the output.
        self.failures: list[dict[str, Any]] = []
        #: Whether the output holds a failure's marker or a heading.
        self.has_marks = False


class NotText(TypeError):
    def __init__(self, value: object, program: Program | None, where: int | Origin) -> None:
        super().__init__(f"Only text can be printed, and this is {type(value).__name__!r}")
        self.program = program
        self.where = where


# Users see the name of the class, and Mako raises a plain `TypeError` here.
NotText.__name__ = "TypeError"


class Buffer:
    def __init__(self, log: OutputLog) -> None:
        self.log = log
        self.pieces: list[Any] = []
        #: For each piece: its program, its site or origin, and how many captures came before it.
        self.origins: list[tuple[Program | None, int | Origin, int]] = []
        self.first_capture = len(log.captures)
        self.text = ""
        self._space_left = log.limit
        self._writers: dict[int, Writers] = {}

    def writers(self, program: Program) -> Writers:
        """The functions with which generated code prints a value, and the text of a site."""
        if program.id not in self._writers:
            self._writers[program.id] = self._new_writers(program)
        return self._writers[program.id]

    def _new_writers(self, program: Program) -> Writers:
        """These repeat the work of `add` inline, because they take most of a render's time."""
        pieces, origins = self.pieces, self.origins
        texts, captures = program.texts, self.log.captures

        def write_value(site: int, value: object) -> None:
            if type(value) is not str or (length := len(value)) > self._space_left:
                self.add(value, program, site)
            elif length:
                self._space_left -= length
                pieces.append(value)
                origins.append((program, site, len(captures)))

        def write_text(site: int) -> None:
            text = texts[site]
            self._space_left -= len(text)
            if self._space_left < 0:
                raise OutputLimit
            pieces.append(text)
            origins.append((program, site, len(captures)))

        return write_value, write_text

    def write(self, text: object) -> None:
        """Prints text, and attributes it to the innermost template line on the call stack."""
        frame: FrameType | None = sys._getframe(1)
        while frame and not support_of(frame):
            frame = frame.f_back
        support = support_of(frame) if frame else None
        self.add(
            text,
            support.program if support else None,
            Origin("line", frame.f_lineno if frame else 0),
        )

    def add(self, text: object, program: Program | None, where: int | Origin) -> None:
        if isinstance(text, str):
            # A placeholder overrides `len`, so it is copied to a plain `str` first.
            text = str.__str__(text)
            self._space_left -= len(text)
            if self._space_left < 0:
                raise OutputLimit
        elif self.log.rejects_at_once:
            raise NotText(text, None, where)
        self.pieces.append(text)
        self.origins.append((program, where, len(self.log.captures)))

    def getvalue(self) -> str:
        try:
            self.text = "".join(self.pieces)
        except TypeError:
            index = next(at for at, piece in enumerate(self.pieces) if not isinstance(piece, str))
            raise NotText(self.pieces[index], *self.origins[index][:2]) from None
        self.log.captures.append(self)
        return self.text
