"""A template's `context`, and what comes with it: `UNDEFINED`, `caller` and `capture`."""

from __future__ import annotations

import builtins
import io
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

from ..output import Buffer
from .exceptions import RuntimeException

if TYPE_CHECKING:
    from ..lookup import Lookup

BUILTINS: dict[str, Any] = vars(builtins)

STOP_RENDERING = ""


class Undefined:
    """The value of a name that nothing has set. It is false, and printing it fails."""

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        raise NameError("Undefined")


UNDEFINED = Undefined()


class CallerStack(list[Any]):
    """`caller`: for each running def, the content of the tag that called it, or `None`.

    A def runs inside `with caller_stack`. The stack acts as the entry of the innermost def.
    """

    #: The content that a call tag offers. No def sees it but the one that the tag calls.
    nextcaller: Any = None

    def __enter__(self) -> Any:
        content, self.nextcaller = self.nextcaller, None
        self.append(content)
        return content

    def __exit__(self, *_error: object) -> None:
        # In `<%call expr="f(g())">`, the content must still be on offer when `g` has returned.
        self.nextcaller = self.pop()

    def __bool__(self) -> bool:
        return any(self[-1:])

    def __getattr__(self, name: str) -> Any:
        return getattr(self[-1], name)


@dataclass(slots=True)
class RenderState:
    """What all the contexts of one render have in common."""

    #: Where text goes now. It is a `Buffer`, unless a template made its own `Context`.
    output: Any
    arguments: Mapping[str, object]
    lookup: Lookup | None = None
    namespaces: dict[object, Any] = field(default_factory=dict)
    #: The captures that `_push_buffer` has opened and `_pop_buffer` has not yet closed.
    captures: list[Capture] = field(default_factory=list)


class Context:
    """The variables that one template sees during a render."""

    def __init__(self, buffer: object, /, **data: object) -> None:
        self.state = RenderState(buffer, data)
        self.caller_stack = CallerStack()
        self.variables: dict[str, Any] = {
            **data,
            "capture": partial(capture, self),
            "caller": self.caller_stack,
        }

    def __getitem__(self, key: str) -> Any:
        for scope in (self.variables, BUILTINS):
            if key in scope:
                return scope[key]
        if self.state.lookup is None:
            raise KeyError(key)
        return self.state.lookup.missing_key(key)

    def get(self, key: str, default: object = None) -> Any:
        return self.variables[key] if key in self.variables else BUILTINS.get(key, default)

    def keys(self) -> list[str]:
        return [*self.variables]

    @property
    def kwargs(self) -> dict[str, object]:
        return {**self.state.arguments}

    @property
    def lookup(self) -> Lookup:
        if self.state.lookup is None:
            raise AttributeError("This context has no lookup until a template is rendered with it")
        return self.state.lookup

    @property
    def namespaces(self) -> dict[object, Any]:
        return self.state.namespaces

    def write(self, string: str) -> None:
        self.state.output.write(string)

    def writer(self) -> Any:
        return self.state.output.write

    def push_caller(self, caller: object) -> None:
        self.caller_stack.append(caller)

    def pop_caller(self) -> None:
        self.caller_stack.pop()

    # Private to Mako, but public templates and their helper modules use these three.

    @property
    def _data(self) -> dict[str, Any]:
        return self.variables

    def _push_buffer(self) -> None:
        self.state.captures.append(Capture(self))
        self.state.captures[-1].__enter__()

    def _pop_buffer(self) -> Any:
        buffer = self.state.output
        self.state.captures.pop().__exit__()
        return buffer

    def extended(self, variables: Mapping[str, object]) -> Context:
        """A context of the same render that also has these variables."""
        return self.with_variables({**self.variables, **variables}) if variables else self

    def outside_inheritance(self) -> Context:
        """A context for an included or imported template, which has its own chain of parents."""
        variables = self.variables.copy()
        for name in ("self", "parent", "next"):
            variables.pop(name, None)
        return self.with_variables(variables)

    def with_variables(self, variables: dict[str, Any]) -> Context:
        """A context of the same render that has only these variables."""
        other = object.__new__(Context)
        other.state, other.caller_stack, other.variables = self.state, self.caller_stack, variables
        return other


def output_of(context: Context) -> Buffer:
    """The buffer that the running template prints to."""
    buffer: Buffer = context.state.output
    return buffer


class Capture:
    """Diverts what is printed inside a `with` statement to a new buffer."""

    def __init__(self, context: Context) -> None:
        self._state = context.state
        self._outer = context.state.output

    def __enter__(self) -> Buffer | io.StringIO:
        lookup = self._state.lookup
        self._state.output = buffer = Buffer(lookup.log) if lookup else io.StringIO()
        return buffer

    def __exit__(self, *_error: object) -> None:
        self._state.output = self._outer


def capture(context: Context, callable_: object, *args: object, **kwargs: object) -> str:
    """Calls a function, and returns what it would have printed."""
    if not callable(callable_):
        raise RuntimeException("capture() takes a def, not its result: capture(name, *arguments)")
    with Capture(context) as buffer:
        callable_(*args, **kwargs)
    return buffer.getvalue()


def supports_caller(function: Callable[..., object]) -> Callable[..., object]:
    """Lets a Python function that takes a context use `caller`, as a def can."""

    def as_def(context: Context, *args: object, **kwargs: object) -> object:
        with context.caller_stack:
            return function(context, *args, **kwargs)

    return as_def
