"""Placeholders for names that have no value: variables, module-level names and parameters."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from preview.placeholder import Placeholder, name_of

from ..api.context import BUILTINS
from ..api.namespaces import Def

#: Built-in names that a template is as likely to mean as variables of its own.
AMBIGUOUS_BUILTINS = frozenset(
    {
        *("all", "copyright", "credits", "dir", "filter", "format", "hash", "help", "id", "input"),
        *("license", "map", "max", "min", "next", "object", "range", "sum", "type"),
    }
)

#: Code that tells Python 2 from 3 expects these to fail.
_PYTHON_2_BUILTINS = frozenset({"basestring", "long", "unichr", "unicode", "xrange"})


class PlaceholderOrBuiltin(Placeholder):
    """`${id}` is a placeholder, and `id(x)` is Python's."""

    def __call__(self, /, *args: object, **kwargs: object) -> Any:
        return BUILTINS[name_of(self)](*args, **kwargs)

    def __instancecheck__(self, instance: object) -> bool:
        return isinstance(instance, BUILTINS[name_of(self)])

    def __mro_entries__(self, _bases: object) -> tuple[type, ...]:
        return (BUILTINS[name_of(self)],)


class Builtins(dict[str, object]):
    """A template's `__builtins__`, with placeholders for names that an application may import."""

    def __missing__(self, name: str) -> object:
        if name in BUILTINS:
            return BUILTINS[name]
        if name.startswith("__") or name in _PYTHON_2_BUILTINS:
            raise KeyError(name)
        return Placeholder(name)


def panel_function(show: Callable[[object, Mapping[str, object]], object]) -> Placeholder:
    """`panel`, which pyramid_layout gives to templates, and which may also be a plain variable."""

    class Panel(Placeholder):
        def __call__(self, /, *args: object, **kwargs: object) -> Any:
            name = args[0] if args else kwargs.pop("name", None)
            return super().__call__() if name is None else show(name, kwargs)

    return Panel("panel")


def placeholders_for(function: Def, given_by_position: int) -> dict[str, Placeholder]:
    """Placeholders for the parameters that have no default and are not given by position."""
    function = inspect.unwrap(function)
    code = function.__code__
    required = code.co_argcount - len(function.__defaults__ or ())
    keyword_only = code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount]
    names = [
        *code.co_varnames[given_by_position:required],
        *(name for name in keyword_only if name not in (function.__kwdefaults__ or ())),
    ]
    return {name: Placeholder(name) for name in names}
