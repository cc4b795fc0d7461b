"""A template's generated Python, and its compilation to code objects."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import CodeType, FrameType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .support import Support

FILENAME = "<template>"

warnings.filterwarnings("ignore", category=SyntaxWarning, module=FILENAME)


@dataclass(frozen=True)
class Program:
    #: Identifies this version of the template in messages to the server.
    id: int
    path: str
    uri: str
    #: The Python source, cut into parts that are compiled and cached separately.
    sections: list[str]
    #: For each site (a numbered place in the template), the literal text to print there, or the
    #: code that a placeholder is named after.
    texts: list[str]
    has_only_definitions: bool

    @cached_property
    def code(self) -> list[CodeType]:
        """Compiling is the slow step, so an edit pays only for the sections that it changed."""
        code, lines_before = [], 0
        for section in self.sections:
            try:
                code.append(_compiled_at(section, lines_before))
            except SyntaxError as error:
                error.lineno = (error.lineno or 1) + lines_before
                vars(error)["program"] = self
                raise
            lines_before += section.count("\n")
        return code

    @cached_property
    def while_lines(self) -> set[int]:
        source = "".join(self.sections)
        lines = source.split("\n") if "while" in source else []
        return {number for number, line in enumerate(lines, 1) if line.lstrip().startswith("while")}


@lru_cache(maxsize=2048)
def _compiled_at(source: str, lines_before: int) -> CodeType:
    return _moved_down(_compiled(source), lines_before)


@lru_cache(maxsize=2048)
def _compiled(source: str) -> CodeType:
    return compile(source, FILENAME, "exec", dont_inherit=True)


def _moved_down(code: CodeType, lines: int) -> CodeType:
    constants = [
        _moved_down(each, lines) if isinstance(each, CodeType) else each for each in code.co_consts
    ]
    return code.replace(co_firstlineno=code.co_firstlineno + lines, co_consts=tuple(constants))


def support_of(frame: FrameType) -> Support | None:
    """The `__mako` object of the template that the frame runs, or `None` for other code."""
    return frame.f_globals.get("__mako") if frame.f_code.co_filename == FILENAME else None
