"""Measures and limits a render's memory on Linux and macOS."""

from __future__ import annotations

import contextlib
import resource
import sys

assert sys.platform != "win32"  # So that mypy skips the rest there.


def peak_memory() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def confine(memory: int) -> None:
    """Has allocations fail past this many bytes."""
    with contextlib.suppress(ValueError, OSError):
        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        resource.setrlimit(resource.RLIMIT_DATA, (memory, hard))
