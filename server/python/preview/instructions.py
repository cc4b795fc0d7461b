"""Reads a frame's current bytecode instruction, to learn how the frame is using a placeholder."""

from __future__ import annotations

import dis
from types import FrameType


def _instruction(frame: FrameType) -> tuple[str, int]:
    code = frame.f_code.co_code
    return dis.opname[code[frame.f_lasti]], code[frame.f_lasti + 1]


def names_to_unpack(frame: FrameType) -> int | None:
    """How many items to give if the frame is running `a, b = value`, and otherwise `None`."""
    name, argument = _instruction(frame)
    if name == "UNPACK_EX":
        return argument + 3
    return argument if name == "UNPACK_SEQUENCE" else None


def is_passing_keywords(frame: FrameType) -> bool:
    """Whether the frame is running `f(**value)`."""
    return _instruction(frame)[0] in ("DICT_MERGE", "CALL_FUNCTION_EX")


def is_reading_attribute(frame: FrameType) -> bool:
    """Whether the frame is running `value.name`, rather than `hasattr` or `getattr`."""
    return _instruction(frame)[0] in ("LOAD_ATTR", "LOAD_METHOD")


def is_subscripting(frame: FrameType) -> bool:
    """Whether the frame is running `items[value]`, which is a `BINARY_OP` since Python 3.14."""
    return _instruction(frame)[0] in ("BINARY_SUBSCR", "BINARY_OP")
