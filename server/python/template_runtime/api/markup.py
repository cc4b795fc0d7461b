"""`markupsafe`"""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterable
from string import Formatter
from typing import Any

__all__ = ["EscapeFormatter", "Markup", "escape", "escape_silent", "soft_str"]

_TAG = re.compile(r"<!--.*?-->|<[^>]*>", re.DOTALL)


def escape_text(text: str) -> str:
    text = str.replace(text, "&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&#34;").replace("'", "&#39;")


def escape(value: Any, /) -> Markup:
    if type(value) is not str and hasattr(value, "__html__"):
        return Markup(value.__html__())
    return str.__new__(Markup, escape_text(str(value)))


def escape_silent(value: object, /) -> Markup:
    return escape("" if value is None else value)


def soft_str(value: object, /) -> str:
    return value if isinstance(value, str) else str(value)


class Markup(str):
    """Text that is HTML already. Plain text is escaped as it is combined with it."""

    __slots__ = ()

    def __new__(
        cls, object: Any = "", encoding: str | None = None, errors: str = "strict"
    ) -> Markup:
        source = object.__html__() if hasattr(object, "__html__") else object
        return str.__new__(cls, source, *(() if encoding is None else (encoding, errors)))

    @classmethod
    def escape(cls, value: object, /) -> Markup:
        return cls(escape(value))

    def __html__(self) -> Markup:
        return self

    def __html_format__(self, specification: str) -> Markup:
        if specification:
            raise ValueError("Markup takes no format specification")
        return self

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str.__repr__(self)})"

    def __add__(self, other: object) -> Markup:
        return self._beside(other, lambda text: str.__add__(self, text))

    def __radd__(self, other: object) -> Markup:
        return self._beside(other, lambda text: str.__add__(text, self))

    def _beside(self, other: object, concatenate: Callable[[str], str]) -> Markup:
        if not isinstance(other, str) and not hasattr(other, "__html__"):
            return NotImplemented  # type: ignore[no-any-return]
        return type(self)(concatenate(self.escape(other)))

    def __mod__(self, values: object) -> Markup:
        safe: object
        if isinstance(values, tuple):
            safe = tuple(_Operand(value, self.escape) for value in values)
        elif isinstance(values, str) or not hasattr(type(values), "__getitem__"):
            safe = (_Operand(values, self.escape),)
        else:
            safe = _Operand(values, self.escape)
        return type(self)(str.__mod__(self, safe))

    def join(self, items: Iterable[object], /) -> Markup:
        return type(self)(str.join(self, [self.escape(item) for item in items]))

    def format(self, *args: object, **kwargs: object) -> Markup:
        return type(self)(EscapeFormatter(self.escape).vformat(self, args, kwargs))

    def format_map(self, mapping: Any, /) -> Markup:
        return type(self)(EscapeFormatter(self.escape).vformat(self, (), mapping))

    def unescape(self) -> str:
        return html.unescape(str(self))

    def striptags(self) -> str:
        return html.unescape(" ".join(_TAG.sub("", str(self)).split()))


def _inherit(name: str, escaped_argument: int | None = None) -> None:
    """Gives `Markup` a method of `str`, with markup wherever that one returns text."""
    method = getattr(str, name)

    def keep_markup(self: Markup, /, *args: object, **kwargs: object) -> object:
        safe = [self.escape(arg) if at == escaped_argument else arg for at, arg in enumerate(args)]
        result = method(self, *safe, **kwargs)
        if isinstance(result, str):
            return type(self)(result)
        return type(result)(map(type(self), result))

    setattr(Markup, name, keep_markup)


for _name in (
    *("__getitem__", "__mul__", "__rmul__", "expandtabs", "translate", "zfill"),
    *("capitalize", "casefold", "lower", "swapcase", "title", "upper"),
    *("lstrip", "rstrip", "strip", "removeprefix", "removesuffix"),
    *("partition", "rpartition", "rsplit", "split", "splitlines"),
):
    _inherit(_name)
for _name in ("center", "ljust", "replace", "rjust"):
    _inherit(_name, escaped_argument=1)


class _Operand:
    """A value on the right of `%`, which is escaped whichever conversion asks for it."""

    def __init__(self, value: Any, escape: Callable[[object], Markup]) -> None:
        self._value = value
        self._escape = escape

    def __str__(self) -> str:
        return str(self._escape(self._value))

    def __repr__(self) -> str:
        return str(self._escape(repr(self._value)))

    def __int__(self) -> int:
        return int(self._value)

    def __float__(self) -> float:
        return float(self._value)

    def __getitem__(self, key: object) -> _Operand:
        return _Operand(self._value[key], self._escape)


class EscapeFormatter(Formatter):
    def __init__(self, escape: Callable[[object], Markup]) -> None:
        self.escape = escape

    def format_field(self, value: Any, format_spec: str) -> str:
        if hasattr(value, "__html_format__"):
            value = value.__html_format__(format_spec)
        elif not hasattr(value, "__html__"):
            value = format(value, str(format_spec))
        elif format_spec:
            raise ValueError(
                f"{type(value).__name__} needs __html_format__ to take {format_spec!r}"
            )
        return str(self.escape(value))
