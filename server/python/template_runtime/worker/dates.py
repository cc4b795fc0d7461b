"""Adds GNU fields such as `%l` and `%P` to `strftime`, for which Pyodide prints nothing."""

from __future__ import annotations

import re
import time
from typing import Any

_GNU_FIELD = re.compile(r"%(?:%|[-_0^]?[lkP]|\^[A-Za-z])")
_HOURS = {"l": "%I", "k": "%H"}
_plain_strftime = time.strftime


def install() -> None:
    """Replaces `time.strftime`. `datetime` looks it up at each call, and so changes too."""
    vars(time)["strftime"] = _strftime


def _strftime(format: str, /, *moment: Any) -> str:
    def expand(field: re.Match[str]) -> str:
        flag, letter = field[0][1:-1], field[0][-1]
        if letter == "%":
            return "%%"
        if letter in _HOURS:
            hour = _plain_strftime(_HOURS[letter], *moment)
            return {"0": hour, "-": str(int(hour))}.get(flag, f"{int(hour):2}")
        if letter == "P":
            return _plain_strftime("%p", *moment).lower()
        return _plain_strftime(f"%{letter}", *moment).upper()

    return _plain_strftime(_GNU_FIELD.sub(expand, format), *moment)
