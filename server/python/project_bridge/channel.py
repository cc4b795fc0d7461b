"""Exchanges messages with the server, as lines of JSON over standard input and output."""

from __future__ import annotations

import contextlib
import json
import os
import queue
import signal
import sys
import threading
from typing import Any, NoReturn

# Tells our lines from those of a wrapper script or a `sitecustomize` that ran before us.
PREFIX = b"\n\x1emako-plim "


class Channel:
    def __init__(self) -> None:
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        self._received: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._sending = threading.RLock()
        # From here on `input()` finds nothing, and `print` goes to standard error.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        threading.Thread(target=self._listen, daemon=True).start()

    def receive(self) -> Any:
        return self._received.get()

    def send(self, message: dict[str, Any]) -> None:
        with self._sending:
            self._output.write(PREFIX + json.dumps(message).encode() + b"\n")
            self._output.flush()

    def ask(self, question: dict[str, Any]) -> Any:
        self.send(question)
        return self.receive()

    def finish(self, result: dict[str, Any]) -> NoReturn:
        with self._sending:
            try:
                self.send({"kind": "result", **result})
            finally:
                _end_process()

    def _listen(self) -> None:
        try:
            for line in self._input:
                self._received.put(json.loads(line))
        except MemoryError:
            return  # The main thread is about to report it.
        _end_process()  # The server is gone.


def _end_process() -> NoReturn:
    """Exits without waiting for the template's threads, and kills its child processes."""
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        with contextlib.suppress(OSError):
            os.killpg(0, signal.SIGKILL)
    os._exit(0)
