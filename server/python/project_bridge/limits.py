"""Enforces the limits on a render's time, memory and output."""

from __future__ import annotations

import faulthandler
import os
import sys
import threading
import time
from types import FrameType
from typing import Callable

if sys.platform != "win32":
    from .unix import confine, peak_memory
else:
    try:
        from .windows import confine, peak_memory
    except ImportError:

        def confine(memory: int) -> None:
            """A Python that cannot load `ctypes` still renders, with no limit on memory."""

        def peak_memory() -> int:
            return 0


POLL_SECONDS = 0.05
# How long after the time limit a process ends itself if Python code no longer gets to run.
LAST_RESORT_SECONDS = 3


class OutputLimit(BaseException):
    """Not an `Exception`, so that a template's `except Exception` lets it through."""


def limit_output(characters: int) -> None:
    from mako import util

    class LimitedBuffer(util.FastEncodingBuffer):  # type: ignore[misc]
        def __init__(self, *args: object, **kwargs: object) -> None:
            super().__init__(*args, **kwargs)
            self._room = characters
            self.write = self._write

        def _write(self, text: object) -> None:
            self._room -= len(text) if isinstance(text, (str, bytes)) else 1
            if self._room < 0:
                raise OutputLimit
            self.data.append(text)

    util.FastEncodingBuffer = LimitedBuffer


def watch(seconds: float, memory: int, on_excess: Callable[[str, FrameType | None], None]) -> None:
    """Calls `on_excess` on another thread, with the limit's name and this thread's frame."""
    watched = threading.get_ident()
    deadline = time.monotonic() + seconds
    # On Linux the peak starts from that of the parent process.
    ceiling = peak_memory() + memory

    def poll() -> None:
        while time.monotonic() < deadline and peak_memory() < ceiling:
            time.sleep(POLL_SECONDS)
        limit = "TimeLimit" if time.monotonic() >= deadline else "MemoryError"
        on_excess(limit, sys._current_frames().get(watched))

    threading.Thread(target=poll, daemon=True).start()
    # This timer needs no interpreter lock, so it also ends a loop in C whose server has died.
    nowhere = os.open(os.devnull, os.O_WRONLY)
    faulthandler.dump_traceback_later(seconds + LAST_RESORT_SECONDS, exit=True, file=nowhere)
    confine(2 * memory)
