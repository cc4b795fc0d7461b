"""The variables, output and callers that all the templates of a render share."""

from __future__ import annotations

import builtins
from collections.abc import Callable, Mapping
from functools import partial, wraps
from typing import TYPE_CHECKING, Any

from ..output import Buffer
from .exceptions import RuntimeException

if TYPE_CHECKING:
    from ..library import Library
    from .template import Template

BUILTINS = vars(builtins)
STOP_RENDERING = ""


class Undefined:
    def __str__(self) -> str:
        raise NameError("Undefined")

    def __bool__(self) -> bool:
        return False


UNDEFINED = Undefined()


class CallerStack(list[Any]):
    """The `caller` variable: it stands for the content given to the def that is running.

    A def runs inside `with` it, and so takes the content that a call tag left in `nextcaller`.
    """

    nextcaller: object = None

    def __enter__(self) -> object:
        content, self.nextcaller = self.nextcaller, None
        self.append(content)
        return content

    def __exit__(self, *_error: object) -> None:
        # A def called among a call's arguments must leave the content for the def they go to.
        self.nextcaller = self.pop()

    _push_frame = __enter__
    _pop_frame = __exit__

    def __bool__(self) -> bool:
        return len(self) > 0 and bool(self[-1])

    def __getattr__(self, name: str) -> Any:
        return getattr(self[-1], name)


class Context:
    _with_template: Template

    def __init__(self, buffer: Buffer, /, **data: object) -> None:
        self._buffer_stack = [buffer]
        self._kwargs = data
        self.caller_stack = CallerStack()
        self.namespaces: dict[object, Any] = {}
        self._data: dict[str, Any] = {
            **data,
            "capture": partial(capture, self),
            "caller": self.caller_stack,
        }

    @property
    def lookup(self) -> Library:
        return self._with_template.lookup

    @property
    def kwargs(self) -> dict[str, object]:
        return dict(self._kwargs)

    def keys(self) -> list[str]:
        return list(self._data)

    def get(self, key: str, default: object = None) -> Any:
        return self._data[key] if key in self._data else BUILTINS.get(key, default)

    def __getitem__(self, key: str) -> Any:
        if key in self._data:
            return self._data[key]
        return BUILTINS[key] if key in BUILTINS else self.lookup.missing_key(key)

    def write(self, string: str) -> None:
        self._buffer_stack[-1].write(string)

    def writer(self) -> Callable[[str], None]:
        return self._buffer_stack[-1].write

    def push_caller(self, caller: object) -> None:
        self.caller_stack.append(caller)

    def pop_caller(self) -> None:
        self.caller_stack.pop()

    def _push_buffer(self) -> None:
        self._buffer_stack.append(Buffer(self._buffer_stack[-1].recording))

    def _pop_buffer(self) -> Buffer:
        return self._buffer_stack.pop()

    def _locals(self, variables: Mapping[str, object]) -> Context:
        """A context with these variables as well."""
        return self._having({**self._data, **variables}) if variables else self

    def _copy(self) -> Context:
        return self._having(dict(self._data))

    def _clean_inheritance_tokens(self) -> Context:
        """A context for a template that starts an inheritance chain of its own."""
        fresh = self._copy()
        for name in ("self", "parent", "next"):
            fresh._data.pop(name, None)
        return fresh

    def _having(self, data: dict[str, Any]) -> Context:
        twin = object.__new__(Context)
        twin.__dict__ = {**self.__dict__, "_data": data}
        return twin


class Capture:
    """Inside `with` this, output goes to a buffer of its own."""

    def __init__(self, context: Context) -> None:
        self._context = context

    def __enter__(self) -> Buffer:
        self._context._push_buffer()
        return self._context._buffer_stack[-1]

    def __exit__(self, *_error: object) -> None:
        self._context._pop_buffer()


def capture(context: Context, callable_: object, *args: object, **kwargs: object) -> str:
    if not callable(callable_):
        raise RuntimeException("capture() takes a def, not its result: capture(name, *arguments)")
    with Capture(context) as buffer:
        callable_(*args, **kwargs)
    return buffer.getvalue()


def supports_caller(function: Callable[..., object]) -> Callable[..., object]:
    @wraps(function)
    def as_def(context: Context, *args: object, **kwargs: object) -> object:
        with context.caller_stack:
            return function(context, *args, **kwargs)

    return as_def
