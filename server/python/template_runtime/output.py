"""Collects output, and beside it where each piece came from.

The text that templates see is plain `str`, so keeping track of it cannot change what they compute.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from types import FrameType
from typing import Any, NamedTuple

from .program import Program, support_of
from .stops import OutputLimit


class Origin(NamedTuple):
    """For output that no site printed. A site is told by its `Program` and its index."""

    #: `line` of generated code, `failure` by its index, or `heading`.
    kind: str
    number: int = 0


Writers = tuple[Callable[[int, object], None], Callable[[int], None]]


class Recording:
    """What all the buffers of one render share."""

    def __init__(self, limit: int, rejects_at_once: bool) -> None:
        self.limit = limit
        #: Mako finds that a piece is not text only when it joins them all.
        self.rejects_at_once = rejects_at_once
        #: The buffers whose text was taken, in that order.
        self.captures: list[Buffer] = []
        #: What each failure's marker stands for.
        self.failures: list[dict[str, Any]] = []
        #: Whether the output holds a failure's marker or a heading.
        self.has_marks = False


class NotText(TypeError):
    def __init__(self, value: object, program: Program | None, where: int | Origin) -> None:
        super().__init__(f"Only text can be printed, and this is {type(value).__name__!r}")
        self.program = program
        self.where = where


NotText.__name__ = "TypeError"


class Buffer:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.pieces: list[Any] = []
        #: For each piece: its program, its site or origin, and how many captures came before it.
        self.origins: list[tuple[Program | None, int | Origin, int]] = []
        self.first_capture = len(recording.captures)
        self.text = ""
        self._room = recording.limit
        self._writers: dict[int, Writers] = {}

    def writers(self, program: Program) -> Writers:
        """The functions with which generated code prints a value, and the text of a site."""
        if program.id not in self._writers:
            self._writers[program.id] = self._new_writers(program)
        return self._writers[program.id]

    def _new_writers(self, program: Program) -> Writers:
        """They do the work of `add` for plain text, since most of a render's time passes here."""
        pieces, origins = self.pieces, self.origins
        texts, captures = program.texts, self.recording.captures

        def write_value(site: int, value: object) -> None:
            if type(value) is not str or (length := len(value)) > self._room:
                self.add(value, program, site)
            elif length:
                self._room -= length
                pieces.append(value)
                origins.append((program, site, len(captures)))

        def write_text(site: int) -> None:
            text = texts[site]
            self._room -= len(text)
            if self._room < 0:
                raise OutputLimit
            pieces.append(text)
            origins.append((program, site, len(captures)))

        return write_value, write_text

    def write(self, text: object) -> None:
        """Prints on behalf of the nearest line of a template."""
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
            # A placeholder has a length of its own.
            text = str.__str__(text)
            self._room -= len(text)
            if self._room < 0:
                raise OutputLimit
        elif self.recording.rejects_at_once:
            raise NotText(text, None, where)
        self.pieces.append(text)
        self.origins.append((program, where, len(self.recording.captures)))

    def getvalue(self) -> str:
        try:
            self.text = "".join(self.pieces)
        except TypeError:
            index = next(at for at, piece in enumerate(self.pieces) if not isinstance(piece, str))
            raise NotText(self.pieces[index], *self.origins[index][:2]) from None
        self.recording.captures.append(self)
        return self.text
