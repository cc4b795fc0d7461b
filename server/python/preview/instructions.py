"""What a frame is doing with a value just now, which Python does not tell the value."""

from __future__ import annotations

import dis
from types import FrameType


def _instruction(frame: FrameType) -> tuple[str, int]:
    code = frame.f_code.co_code
    return dis.opname[code[frame.f_lasti]], code[frame.f_lasti + 1]


def names_to_unpack(frame: FrameType) -> int | None:
    """How many items `a, b = value` needs."""
    name, argument = _instruction(frame)
    if name == "UNPACK_EX":
        return argument + 3
    return argument if name == "UNPACK_SEQUENCE" else None


def is_passing_keywords(frame: FrameType) -> bool:
    """`f(**value)`"""
    return _instruction(frame)[0] in ("DICT_MERGE", "CALL_FUNCTION_EX")


def is_reading_attribute(frame: FrameType) -> bool:
    """`value.name`, rather than `hasattr` or `getattr`."""
    return _instruction(frame)[0] in ("LOAD_ATTR", "LOAD_METHOD")


def is_subscripting(frame: FrameType) -> bool:
    """`items[value]`, which is a `BINARY_OP` since Python 3.14."""
    return _instruction(frame)[0] in ("BINARY_SUBSCR", "BINARY_OP")
