"""A value that stands in for a missing one, and prints as its name: `«user.name»`."""

from __future__ import annotations

import operator
import re
import sys
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Callable

from . import instructions, placeholder_names
from .placeholder_calls import TRANSPARENT_METHODS, argument_hint, known_result
from .placeholder_truth import SIZE, count_rounds, decide, forget_decisions, loop_size

_DEEPEST_LOOP = 6

_CONVERSION = re.compile(r"%%|%(?:\((\w+)\))?[-+ #0-9.]*[a-zA-Z]")

#: What templates have assigned to members of placeholders, by the member's full name.
_assigned: dict[str, object] = {}


def reset_placeholders() -> None:
    """Forgets the placeholders of earlier renders."""
    placeholder_names.forget()
    forget_decisions()
    _assigned.clear()
    _named.cache_clear()


def name_of(placeholder: Placeholder) -> str:
    return str.__str__(placeholder)[1:-1]


class Placeholder(str):
    """A subclass of `str`, so that `join`, `re` and other code that needs text accept it."""

    def __new__(cls, name: str) -> Placeholder:
        return super().__new__(cls, placeholder_names.printed(name))

    @staticmethod
    def for_code(code: str) -> Placeholder:
        return Placeholder(placeholder_names.shortened(code))

    def __getattribute__(self, attribute: str) -> Any:
        if attribute.startswith("__") and attribute not in ("__doc__", "__name__", "__version__"):
            return object.__getattribute__(self, attribute)
        return _member(self, attribute)

    def __getitem__(self, key: object) -> Any:
        return self if isinstance(key, slice) else _member(self, key)

    def __setattr__(self, key: Any, value: object) -> None:
        _assigned[_member_name(self, key)] = value

    __setitem__ = __setattr__

    def __call__(self, /, *args: object, **kwargs: object) -> Any:
        name = name_of(self)
        owner, _, function = name.rpartition(".")
        if function == "keys" and instructions.is_passing_keywords(sys._getframe(1)):
            return ()
        if owner and function in TRANSPARENT_METHODS:
            return _named(owner)
        known = known_result(function, args, kwargs)
        if known is not None:
            return known
        return _named(f"{name}({argument_hint(args, kwargs)})")

    def __iter__(self) -> Iterator[Any]:
        count = instructions.names_to_unpack(sys._getframe(1))
        if count is None:
            count = len(self)
            count_rounds(count)
        return iter([_member(self, index) for index in range(count)])

    def __reversed__(self) -> Iterator[Any]:
        return reversed(list(self))

    def __next__(self) -> Any:
        return _member(self, 0)

    def __len__(self) -> int:
        """Ends recursion over a tree, by making `a.children[0].children[0].children` empty."""
        name = name_of(self)
        _, dot, attribute = name.rpartition(".")
        is_recurring = dot and name.count(f".{attribute}[") >= 2
        return 0 if is_recurring or name.count("[") >= _DEEPEST_LOOP else loop_size()

    def __bool__(self) -> bool:
        return len(self) > 0 and decide(sys._getframe(1))

    def __contains__(self, _item: object) -> bool:
        return decide(sys._getframe(1))

    def __index__(self) -> int:
        return 0 if instructions.is_subscripting(sys._getframe(1)) else SIZE

    def __int__(self) -> int:
        return SIZE

    def __float__(self) -> float:
        return float(SIZE)

    def __repr__(self) -> str:
        return str.__str__(self)

    __html__ = __repr__

    def __format__(self, specification: str) -> str:
        try:
            return format(str(self), specification)
        except ValueError:
            return str(self)

    def __add__(self, other: Any) -> Any:
        return _sum(self, other)

    def __radd__(self, other: Any) -> Any:
        return _sum(other, self)

    def __rmod__(self, other: object) -> Any:
        """In `"%s of %s" % placeholder`, the one placeholder fills every field."""
        if not isinstance(other, str):
            return self

        def fill(field: re.Match[str]) -> str:
            return "%" if field[0] == "%%" else str(_member(self, field[1]) if field[1] else self)

        return _CONVERSION.sub(fill, other)

    def __instancecheck__(self, _instance: object) -> bool:
        return False

    def __mro_entries__(self, _bases: object) -> tuple[type, ...]:
        return ()

    def __exit__(self, *_error: object) -> None:
        return None


@lru_cache(maxsize=10_000)
def _named(name: str) -> Placeholder:
    """A placeholder has no state but its name, so equal names can share one object."""
    return Placeholder(name)


def _member_name(owner: Placeholder, key: object) -> str:
    if isinstance(key, Placeholder):
        return f"{name_of(owner)}[…]"
    return f"{name_of(owner)}.{key}" if isinstance(key, str) else f"{name_of(owner)}[{key}]"


def _member(owner: Placeholder, key: object) -> Any:
    name = _member_name(owner, key)
    if name in _assigned:
        return _assigned[name]
    # A repeated attribute becomes `None`, so that `while node: node = node.parent` ends.
    is_endless = type(key) is str and name.endswith(f".{key}" * (SIZE + 1))
    return None if is_endless else _named(name)


def _sum(left: Any, right: Any) -> Any:
    other = right if isinstance(left, Placeholder) else left
    if isinstance(other, (list, tuple)):
        return type(other)([*left, *right])
    if isinstance(other, str) and not isinstance(other, Placeholder):
        return (
            other.__radd__(left)
            if other is right and hasattr(other, "__radd__")
            else str.__add__(left, right)
        )
    return _arithmetic(left, "+", right)


def _arithmetic(left: object, symbol: str, right: object) -> Placeholder:
    first = left if isinstance(left, Placeholder) else right
    terms = [
        name_of(side) if isinstance(side, Placeholder) else str(side) for side in (left, right)
    ]
    name = f" {symbol} ".join(terms)
    is_informative = terms[0] != "0" and placeholder_names.is_printable(name)
    return Placeholder(name) if is_informative else first  # type: ignore[return-value]


def _comparison(compare: Callable[[Any, Any], bool]) -> Callable[[Placeholder, object], bool]:
    """A placeholder compares with a number as `SIZE` does, and with text as its printed name."""

    def method(self: Placeholder, other: object) -> bool:
        if isinstance(other, (int, float)) and not compare(SIZE, other):
            return False
        if isinstance(other, str) and not compare(str(self), str(other)):
            return False
        return decide(sys._getframe(1))

    return method


def _define_operators() -> None:
    symbols = {"sub": "-", "mul": "*", "truediv": "/", "floordiv": "//", "pow": "**", "or": "|"}
    for name, symbol in symbols.items():
        setattr(Placeholder, f"__{name}__", lambda a, b, symbol=symbol: _arithmetic(a, symbol, b))
        setattr(Placeholder, f"__r{name}__", lambda a, b, symbol=symbol: _arithmetic(b, symbol, a))
    for name in ("lt", "le", "gt", "ge"):
        setattr(Placeholder, f"__{name}__", _comparison(getattr(operator, name)))
    for name in ("divmod", "rdivmod"):
        setattr(Placeholder, f"__{name}__", lambda self, _other: (self, self))
    for name in (
        *("mod", "and", "rand", "xor", "rxor", "lshift", "rlshift", "rshift", "rrshift"),
        *("abs", "neg", "pos", "invert", "round", "floor", "ceil", "trunc"),
        *("enter", "copy", "deepcopy", "delitem", "delattr"),
    ):
        setattr(Placeholder, f"__{name}__", lambda self, *_others: self)


_define_operators()
