"""Describes an exception in terms of the templates and the project's own files."""

from __future__ import annotations

import itertools
import re
import traceback
from types import FrameType, TracebackType
from typing import Any

from .api.context import UNDEFINED
from .output import NotText
from .program import support_of
from .stops import BrokenTemplate

Json = dict[str, Any]

#: A longer traceback loses frames from its middle.
_MOST_FRAMES = 60
_LONGEST_MESSAGE = 2000


def describe(error: BaseException, callers: FrameType | None = None) -> Json:
    """The error as JSON. `callers` is the frame above the one that caught the error, if any."""
    above = (
        [(frame, frame.f_lasti) for frame, _ in traceback.walk_stack(callers)] if callers else []
    )
    steps = [*reversed(above), *_traceback_steps(error.__traceback__)]
    steps = [step for step in steps if _is_user_code(step[0])]
    if len(steps) > _MOST_FRAMES:
        del steps[_MOST_FRAMES // 2 : -_MOST_FRAMES // 2]
    frames = [_frame(*step) for step in steps] + _place_named_by(error)
    failure: Json = {"type": type(error).__name__, "message": _message(error), "frames": frames}
    if isinstance(error, BrokenTemplate):
        failure["broken"] = error.template
    elif isinstance(error, NameError):
        unbound = re.search(r"local variable '(\w+)'", failure["message"])
        if name := error.name or (unbound and unbound[1]):
            failure["name"] = name
    return failure


def _traceback_steps(trace: TracebackType | None) -> list[tuple[FrameType, int]]:
    """Each frame with its instruction, listed once even if it caught and re-raised the error."""
    steps = {}
    while trace:
        steps[trace.tb_frame] = trace.tb_lasti
        trace = trace.tb_next
    return list(steps.items())


def _is_user_code(frame: FrameType) -> bool:
    code = frame.f_code
    if support_of(frame):
        # Leave out the generated local function that only forwards a call to a top-level def.
        return f"render_{code.co_name}" not in code.co_names
    # The standard library is below `/lib/python`, and so is this package.
    return not code.co_filename.startswith(("<", "/lib/python"))


def _frame(frame: FrameType, instruction: int) -> Json:
    code = frame.f_code
    line, end_line, column, end_column = next(
        itertools.islice(code.co_positions(), instruction // 2, None)
    )
    line = line or code.co_firstlineno
    support = support_of(frame)
    if not support:
        return {"name": code.co_name, "path": code.co_filename, "line": line}
    undefined = [name for name, value in frame.f_locals.items() if value is UNDEFINED]
    return {
        "name": code.co_qualname,
        "template": support.program.id,
        "range": [line, column or 0, end_line or line, end_column],
        "undefined": [name for name in undefined if name != "UNDEFINED"],
        "parameters": code.co_varnames[: code.co_argcount + code.co_kwonlyargcount],
    }


def _place_named_by(error: BaseException) -> list[Json]:
    """An extra frame for an error whose cause is not where it is raised, such as a syntax error."""
    if isinstance(error, NotText) and error.program:
        place: Json = {"name": "render_body", "template": error.program.id}
        if isinstance(error.where, int):
            return [{**place, "site": error.where}]
        return [{**place, "range": [error.where.number, 0, error.where.number, None]}]
    if not isinstance(error, SyntaxError) or not error.lineno:
        return []
    if program := vars(error).get("program"):
        return [
            {
                "name": "render_body",
                "template": program.id,
                "range": [error.lineno, 0, error.lineno, None],
            }
        ]
    if error.filename and not error.filename.startswith("<"):
        return [{"name": "<module>", "path": error.filename, "line": error.lineno}]
    return []


def _message(error: BaseException) -> str:
    if isinstance(error, SystemExit):
        return f"The template called sys.exit({'' if error.code is None else repr(error.code)})."
    try:
        return str(error.msg if isinstance(error, SyntaxError) else error)[:_LONGEST_MESSAGE]
    except Exception:
        return "The exception's message cannot be shown."
