"""The objects that Mako gives every template, as the type checker sees them."""

from collections.abc import Callable, KeysView
from typing import Any, Concatenate, ParamSpec, TypeVar

_T = TypeVar("_T")
_P = ParamSpec("_P")

class LoopContext:
    index: int
    reverse_index: int
    first: bool
    last: bool
    even: bool
    odd: bool
    parent: LoopContext
    def cycle(self, *values: _T) -> _T: ...

class Context:
    kwargs: dict[str, Any]
    def get(self, key: str, default: Any = None) -> Any: ...
    def keys(self) -> KeysView[str]: ...
    def write(self, string: str) -> None: ...
    def __getitem__(self, key: str) -> Any: ...
    def __getattr__(self, name: str) -> Any: ...

class Caller:
    def __getattr__(self, name: str) -> Callable[..., str]: ...

class OpenObject:
    def __getattr__(self, name: str) -> Any: ...

attribute = property

def bound(method: Callable[Concatenate[Any, _P], _T]) -> Callable[_P, _T]: ...

loop: LoopContext
context: Context
caller: Caller
pageargs: dict[str, Any]
UNDEFINED: Any

def capture(callable_: Callable[..., object], *args: Any, **kwargs: Any) -> str: ...

# Keeps a function's result and forgets its parameters.
def result_of(function: Callable[..., _T]) -> Callable[..., _T]: ...
