"""Works out where each segment of a render's output came from."""

from __future__ import annotations

from collections.abc import Iterator

from .output import Buffer, Origin
from .program import Program

#: A printed value is searched for the text of at most this many captures.
_MOST_CAPTURES = 200
_DEEPEST_CAPTURE = 100

#: Start and end in the output, template, place in it, and how many leading characters were trimmed.
Segment = tuple[int, int, Program | None, int | Origin, int]


def segments_of(output: Buffer) -> list[Segment]:
    """The segments in order. `output` must be the last buffer on which `getvalue` was called."""
    tracer = _Tracer(output.log.captures[:-1])
    tracer.trace(output, range(len(output.text)), 0, 0)
    return tracer.segments


class _Tracer:
    """Text that was captured and then printed is traced into the buffer that captured it."""

    def __init__(self, captures: list[Buffer]) -> None:
        self.segments: list[Segment] = []
        self._captures = captures
        self._by_text = {buffer.text.strip(): buffer for buffer in reversed(captures)}

    def trace(self, buffer: Buffer, part: range, shift: int, depth: int) -> None:
        """Adds the segments of a part of the buffer's text. `shift` maps offsets to the output."""
        add, first, last = self.segments.append, part.start, part.stop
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
        """Finds captured text in `text`, ignoring the outer white space that filters often trim.

        Yields the offset, the buffer, and the range of its text that was found. The captures from
        index `since` up to `until` were made while `text` was computed.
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
        """The captures in this range of indexes that are not nested in another."""
        outermost: list[Buffer] = []
        while until > since and len(outermost) < _MOST_CAPTURES:
            outermost.append(self._captures[until - 1])
            until = outermost[-1].first_capture
        return outermost[::-1]
