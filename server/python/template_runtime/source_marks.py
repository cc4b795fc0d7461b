"""Works out where each stretch of a render's output came from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .output import Buffer, Origin
from .program import Program

#: How many of the captures made while a value was computed are looked for in it.
_MOST_CAPTURES = 200
_DEEPEST_CAPTURE = 100


class Stretch(NamedTuple):
    start: int
    end: int
    program: Program | None
    where: int | Origin
    #: How much of the piece's beginning is not in the output, having been trimmed.
    skipped: int


def stretches_of(output: Buffer) -> Iterator[Stretch]:
    return _Tracer(output).trace(output, 0, len(output.text), 0, 0)


class _Tracer:
    """Text that was captured and then printed is traced into the buffer that captured it."""

    def __init__(self, output: Buffer) -> None:
        self._captures = output.recording.captures
        self._number_by_text = {
            buffer.text.strip(): at for at, buffer in enumerate(self._captures[:-1])
        }

    def trace(
        self, buffer: Buffer, start: int, end: int, shift: int, depth: int
    ) -> Iterator[Stretch]:
        """For the buffer's text from `start` to `end`, which stands `shift` later in the output."""
        piece_end, captures_before = 0, buffer.first_capture
        for piece, (program, where, captures) in zip(buffer.pieces, buffer.origins):
            piece_start, piece_end = piece_end, piece_end + str.__len__(piece)
            made_meanwhile, captures_before = range(captures_before, captures), captures
            at, stop = max(start, piece_start), min(end, piece_end)
            if at >= stop:
                continue
            is_literal = program and isinstance(where, int) and program.texts[where] is piece
            if captures and not is_literal and depth < _DEEPEST_CAPTURE:
                text = buffer.text[at:stop]
                for offset, inner, kept in self._captures_in(text, made_meanwhile, buffer):
                    found = max(start, piece_start) + offset
                    if at < found:
                        yield Stretch(at + shift, found + shift, program, where, at - piece_start)
                    yield from self.trace(
                        inner, kept.start, kept.stop, shift + found - kept.start, depth + 1
                    )
                    at = found + len(kept)
            if at < stop:
                yield Stretch(at + shift, stop + shift, program, where, at - piece_start)

    def _captures_in(
        self, text: str, made_meanwhile: range, outer: Buffer
    ) -> Iterator[tuple[int, Buffer, range]]:
        """Where in `text` captured text stands, and which part of it: filters often trim it."""
        recent = [self._captures[number] for number in made_meanwhile[-_MOST_CAPTURES:]]
        # An outer capture comes after those inside it, and is traced into them in turn.
        candidates = _outermost(recent, made_meanwhile.stop)
        earlier = self._number_by_text.get(text.strip())
        if not candidates and earlier is not None and self._captures[earlier] is not outer:
            candidates = [self._captures[earlier]]
        offset = 0
        for buffer in candidates:
            kept = buffer.text.strip()
            found = text.find(kept, offset) if kept else -1
            if found >= 0:
                margin = len(buffer.text) - len(buffer.text.lstrip())
                yield found, buffer, range(margin, margin + len(kept))
                offset = found + len(kept)


def _outermost(captures: list[Buffer], number_after: int) -> list[Buffer]:
    outermost: list[Buffer] = []
    covered_from = number_after
    for number, buffer in zip(range(number_after - 1, -1, -1), reversed(captures)):
        if number < covered_from:
            outermost.append(buffer)
            covered_from = buffer.first_capture
    return outermost[::-1]
