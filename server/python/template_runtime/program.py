"""A template as the code generator hands it over."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from functools import lru_cache
from types import CodeType, FrameType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .support import Support

FILENAME = "<template>"


@dataclass(frozen=True)
class Program:
    #: Names this version of the template to the other side.
    id: int
    path: str
    uri: str
    source: str
    #: For each site, the text to print there, or the code that a placeholder is named after.
    texts: list[str]
    has_only_definitions: bool


@lru_cache(maxsize=256)
def compiled(source: str) -> CodeType:
    with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
        return compile(source, FILENAME, "exec", dont_inherit=True)


def support_of(frame: FrameType) -> Support | None:
    """Only a frame of a template's code has one."""
    return frame.f_globals.get("__mako") if frame.f_code.co_filename == FILENAME else None
