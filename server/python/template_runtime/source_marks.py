"""Works out where each stretch of a render's output came from."""

from __future__ import annotations

from collections.abc import Iterator

from .output import Buffer, Origin
from .program import Program

#: How many of the captures made while a value was computed are looked for in it.
_MOST_CAPTURES = 200
_DEEPEST_CAPTURE = 100

#: Start, end, origin, and how much of the piece's beginning was trimmed away.
Stretch = tuple[int, int, Program | None, int | Origin, int]


def stretches_of(output: Buffer) -> list[Stretch]:
    """In order. `output` must be the last buffer whose text was taken."""
    tracer = _Tracer(output.recording.captures[:-1])
    tracer.trace(output, range(len(output.text)), 0, 0)
    return tracer.stretches


class _Tracer:
    """Text that was captured and then printed is traced into the buffer that captured it."""

    def __init__(self, captures: list[Buffer]) -> None:
        self.stretches: list[Stretch] = []
        self._captures = captures
        self._by_text = {buffer.text.strip(): buffer for buffer in reversed(captures)}

    def trace(self, buffer: Buffer, part: range, shift: int, depth: int) -> None:
        """For a part of the buffer's text, which stands `shift` later in the output."""
        add, first, last = self.stretches.append, part.start, part.stop
        piece_end, captures_before = 0, buffer.first_capture
        for piece, (program, where, captures) in zip(buffer.pieces, buffer.origins):
            piece_start, piece_end = piece_end, piece_end + len(piece)
            start = piece_start if piece_start > first else first
            end = piece_end if piece_end < last else last
            if captures and start < end and depth < _DEEPEST_CAPTURE:
                is_literal = program and isinstance(where, int) and program.texts[where] is piece
                text, offset = "" if is_literal else buffer.text[start:end], start
                for found, inner, kept in self._find(text, captures_before, captures, buffer):
                    at = offset + found
                    if start < at:
                        add((start + shift, at + shift, program, where, 0))
                    self.trace(inner, kept, shift + at - kept.start, depth + 1)
                    start = at + len(kept)
            if start < end:
                add((start + shift, end + shift, program, where, start - piece_start))
            captures_before = captures

    def _find(
        self, text: str, since: int, until: int, outer: Buffer
    ) -> Iterator[tuple[int, Buffer, range]]:
        """Where captured text stands in `text`, and which part of it, as filters often trim it.

        `since` and `until` number the captures that were made while `text` was computed.
        """
        if not text:
            return
        candidates = self._outermost(since, until) or [self._by_text.get(text.strip(), outer)]
        offset = 0
        for buffer in candidates:
            kept = "" if buffer is outer else buffer.text.strip()
            found = text.find(kept, offset) if kept else -1
            if found >= 0:
                margin = len(buffer.text) - len(buffer.text.lstrip())
                yield found, buffer, range(margin, margin + len(kept))
                offset = found + len(kept)

    def _outermost(self, since: int, until: int) -> list[Buffer]:
        """A capture ends after those inside it, and is traced into them in turn."""
        outermost: list[Buffer] = []
        while until > since and len(outermost) < _MOST_CAPTURES:
            outermost.append(self._captures[until - 1])
            until = outermost[-1].first_capture
        return outermost[::-1]
