"""`mako.cache`, in memory. It lasts for one render, so that an edit always shows."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from typing import NamedTuple

__all__ = ["Cache"]


class _Entry(NamedTuple):
    value: object
    expiry: float


class Cache:
    """Accepts the options of Mako's cache back ends, and ignores all but `timeout`."""

    def __init__(self) -> None:
        self._entries: dict[object, _Entry] = {}

    def get(self, key: object, **_options: object) -> object:
        entry = self._fresh(key)
        return entry.value if entry else None

    def set(
        self, key: object, value: object, timeout: str | float | None = None, **_options: object
    ) -> None:
        lifetime = math.inf if timeout is None else float(timeout)
        self._entries[key] = _Entry(value, time.monotonic() + lifetime)

    put = set

    def get_or_create(
        self,
        key: object,
        creation_function: Callable[[], object],
        timeout: str | float | None = None,
        **_options: object,
    ) -> object:
        if entry := self._fresh(key):
            return entry.value
        value = creation_function()
        self.set(key, value, timeout)
        return value

    def invalidate(self, key: object, **_options: object) -> None:
        self._entries.pop(key, None)

    def invalidate_body(self) -> None:
        self.invalidate_def("body")

    def invalidate_def(self, name: str) -> None:
        self.invalidate(f"render_{name}")

    def invalidate_closure(self, name: str) -> None:
        self.invalidate(name)

    def _fresh(self, key: object) -> _Entry | None:
        entry = self._entries.get(key)
        return entry if entry and time.monotonic() < entry.expiry else None
