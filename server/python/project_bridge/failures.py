"""Describes an exception in terms of templates and the project's modules."""

from __future__ import annotations

import os
import re
import traceback
from types import FrameType
from typing import Any, Iterable

from .lookup import Lookup

MOST_FRAMES = 50


def describe(error: BaseException, lookup: Lookup, folders: list[str]) -> dict[str, Any]:
    calls = list(traceback.walk_tb(error.__traceback__))
    frames = frames_of(calls, lookup, folders)
    failure: dict[str, Any] = {"type": type(error).__name__, "message": _message(error)}
    syntax_frame = _syntax_frame(error, lookup, folders)
    if syntax_frame:
        frames.append(syntax_frame)
    elif lookup.compiling and lookup.compiling[-1] not in lookup.positions:
        frames.append(_plim_frame(error, lookup.compiling[-1], lookup))
    elif isinstance(error, NameError) and frames:
        failure["variable"] = _locate_undefined(str(error), frames[-1], lookup)
    if isinstance(error, ModuleNotFoundError):
        failure["missingModule"] = error.name
    if str(failure["message"]) == "Undefined" or "'Undefined'" in failure["message"]:
        failure["undefined"] = _undefined_names(calls)
    return {**failure, "frames": frames}


def frames_of(
    calls: Iterable[tuple[FrameType, int]], lookup: Lookup, folders: list[str]
) -> list[dict[str, Any]]:
    """`calls` are outermost first. Frames in libraries are left out."""
    frames = []
    for frame, line in calls:
        name = frame.f_code.co_name
        path = frame.f_globals.get("_template_filename")
        if path in lookup.positions:
            positions = lookup.positions[path]
            is_inherit = name == "_mako_inherit"
            offset = positions.of_inherit_tag() if is_inherit else positions.of_generated_line(line)
            if offset is not None or name.startswith("render_"):
                frames.append(_template_frame(path, _def_name(name), offset=offset))
        elif is_in_project(frame.f_code.co_filename, folders):
            frames.append({"path": frame.f_code.co_filename, "name": name, "line": line - 1})
    return frames[-MOST_FRAMES:]


def is_in_project(path: str, folders: list[str]) -> bool:
    path = os.path.normcase(path)
    is_ours = path.startswith(os.path.normcase(os.path.dirname(os.path.dirname(__file__))))
    if is_ours or "site-packages" in path:
        return False
    return path.startswith(tuple(os.path.normcase(os.path.join(name, "")) for name in folders))


def _template_frame(path: str, name: str = "body", **place: object) -> dict[str, Any]:
    return {"path": path, "name": name, "isTemplate": True, **place}


def _def_name(function: str) -> str:
    is_internal = function.startswith(("_mako_", "<module>"))
    return "body" if is_internal else re.sub("^render_", "", function)


def _message(error: BaseException) -> str:
    if isinstance(error, SystemExit):
        return f"The template called sys.exit({'' if error.code is None else repr(error.code)})."
    if isinstance(error, SyntaxError):
        return str(error.msg)
    try:
        # Plim's errors cannot be turned into a `str`.
        message = str(getattr(error, "__unicode__", error.__str__)())
    except Exception:
        return repr(error)
    # Drop the position from the message: Plim's is inexact, and we have renumbered Mako's lines.
    message = re.sub(r"^Invalid syntax at line \d+", "Invalid syntax", message)
    return message.rpartition(" in file '")[0] or message if hasattr(error, "pos") else message


def _syntax_frame(error: Any, lookup: Lookup, folders: list[str]) -> dict[str, Any] | None:
    path = getattr(error, "filename", None)
    if hasattr(error, "pos") and path in lookup.positions:
        offset = lookup.positions[path].of_syntax_error(error.lineno, error.pos)
        return _template_frame(path, offset=offset, refused=True)
    if not isinstance(error, SyntaxError) or not path or not error.lineno:
        return None
    if is_in_project(path, folders):
        return {"path": path, "name": "<module>", "line": error.lineno - 1}
    if lookup.compiling and lookup.compiling[-1] in lookup.positions:
        offset = lookup.positions[lookup.compiling[-1]].of_generated_line(error.lineno)
        return _template_frame(lookup.compiling[-1], offset=offset, refused=True)
    return None


def _plim_frame(error: BaseException, path: str, lookup: Lookup) -> dict[str, Any]:
    """Finds where Plim failed: from the last line that its parser read, on to the line quoted."""
    line = 1
    for frame, _ in traceback.walk_tb(error.__traceback__):
        number = frame.f_locals.get("lineno")
        if frame.f_globals.get("__name__") == "plim.lexer" and isinstance(number, int):
            line = number
    refused = type(error).__module__ == "plim.errors"
    quoted = str(getattr(error, "line", "")).strip().partition("\n")[0] if refused else ""
    lines = lookup.plim_texts[path].split("\n")
    later = (index for index in range(line - 1, len(lines)) if quoted in lines[index])
    return _template_frame(path, line=next(later, line - 1), refused=refused)


def _locate_undefined(message: str, frame: dict[str, Any], lookup: Lookup) -> str | None:
    """With `strict_undefined` a def fails on entry, so point `frame` at the name's first use."""
    match = re.fullmatch(r"'(\w+)' is not defined", message)
    if not match or "offset" not in frame:
        return None
    use = lookup.positions[frame["path"]].of_first_use(match[1], frame["offset"] or 0)
    frame["offset"] = frame["offset"] if use is None else use
    return match[1]


def _undefined_names(calls: list[tuple[FrameType, int]]) -> list[str]:
    from mako.runtime import UNDEFINED

    in_templates = [frame for frame, _ in calls if "_template_filename" in frame.f_globals]
    variables = in_templates[-1].f_locals if in_templates else {}
    return [name for name, value in variables.items() if value is UNDEFINED]
