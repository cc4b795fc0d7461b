"""`markupsafe`: text that is known to be safe as HTML, and that escapes what is mixed into it."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterable
from string import Formatter
from typing import Any

__all__ = ["EscapeFormatter", "Markup", "escape", "escape_silent", "soft_str"]

#: `&` is first, because the other replacements contain it.
ESCAPES = (("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ('"', "&#34;"), ("'", "&#39;"))

#: A comment, a tag, or all the text from one of them that never ends.
_TAG_OR_REST = re.compile(r"<!--.*?-->|<(?!!--)[^>]*>|(?P<rest><.*)", re.DOTALL)
_PERCENT_FIELD = re.compile(
    r"%(?:\((?P<key>(?:[^()]|\([^()]*\))*)\))?(?P<options>[-+ #0]*\d*(?:\.\d*)?[hlL]?)(?P<type>.?)",
    re.DOTALL,
)


def escape_text(text: str) -> str:
    """Takes a plain `str`, not a subclass."""
    for character, reference in ESCAPES:
        if character in text:
            text = text.replace(character, reference)
    return text


def escape(value: Any, /) -> Markup:
    """A value that has an `__html__` method is trusted to escape itself."""
    if type(value) is not str:
        if hasattr(value, "__html__"):
            return Markup(value.__html__())
        # `str` passes on a subclass if `__str__` returns one.
        value = str.__str__(str(value))
    return str.__new__(Markup, escape_text(value))


def escape_silent(value: object, /) -> Markup:
    return escape("" if value is None else value)


def soft_str(value: object, /) -> str:
    """Like `str`, except that `Markup` stays `Markup`."""
    return value if isinstance(value, str) else str(value)


class Markup(str):
    __slots__ = ()

    def __new__(
        cls, object: Any = "", encoding: str | None = None, errors: str = "strict"
    ) -> Markup:
        source = object.__html__() if hasattr(object, "__html__") else object
        decoding = () if encoding is None else (encoding, errors)
        return str.__new__(cls, source, *decoding)

    @classmethod
    def escape(cls, value: object, /) -> Markup:
        return str.__new__(cls, escape(value))

    def __html__(self) -> Markup:
        return self

    def __html_format__(self, specification: str) -> Markup:
        if specification:
            raise ValueError("Markup takes no format specification")
        return self

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"

    def __add__(self, other: object) -> Markup:
        if not _is_text(other):
            return NotImplemented
        return type(self)(str.__add__(self, self.escape(other)))

    def __radd__(self, other: object) -> Markup:
        if not _is_text(other):
            return NotImplemented
        return type(self)(str.__add__(self.escape(other), self))

    def __mod__(self, values: object) -> Markup:
        return type(self)(_fill_percent_fields(self, values))

    def format(self, *args: object, **kwargs: object) -> Markup:
        return type(self)(EscapeFormatter(self.escape).vformat(self, args, kwargs))

    def format_map(self, mapping: Any, /) -> Markup:
        return type(self)(EscapeFormatter(self.escape).vformat(self, (), mapping))

    def join(self, items: Iterable[object], /) -> Markup:
        return type(self)(str.join(self, [self.escape(item) for item in items]))

    def unescape(self) -> str:
        return html.unescape(str(self))

    def striptags(self) -> str:
        words = _TAG_OR_REST.sub(r"\g<rest>", str(self)).split()
        return html.unescape(" ".join(words))


def _is_text(value: object) -> bool:
    return isinstance(value, str) or hasattr(value, "__html__")


def _returning_markup(method: Callable[..., Any]) -> Callable[..., object]:
    """Makes a method of `str` return its text, or its pieces of text, as `Markup`."""

    def wrapper(self: Markup, /, *args: object, **kwargs: object) -> object:
        result = method(self, *args, **kwargs)
        if isinstance(result, str):
            return type(self)(result)
        return type(result)(map(type(self), result))

    return wrapper


def _escaping_new_text(method: Callable[..., str]) -> Callable[..., object]:
    """Makes a method of `str` return `Markup`, and escape its second argument: the new text."""

    def wrapper(self: Markup, first: object, /, *rest: object) -> object:
        return type(self)(method(self, first, *map(self.escape, rest[:1]), *rest[1:]))

    return wrapper


for _name in (
    *("__getitem__", "__mul__", "__rmul__", "expandtabs", "translate", "zfill"),
    *("capitalize", "casefold", "lower", "swapcase", "title", "upper"),
    *("lstrip", "removeprefix", "removesuffix", "rstrip", "strip"),
    *("partition", "rpartition", "rsplit", "split", "splitlines"),
):
    setattr(Markup, _name, _returning_markup(getattr(str, _name)))
for _name in ("center", "ljust", "replace", "rjust"):
    setattr(Markup, _name, _escaping_new_text(getattr(str, _name)))


def _fill_percent_fields(template: Markup, values: Any) -> str:
    """`template % values`, one field at a time, so that each value can be escaped."""
    unused = [*reversed(values)] if isinstance(values, tuple) else [values]

    def fill(field: re.Match[str]) -> str:
        if field[0] == "%%":
            return "%"
        if field["key"] is not None:
            # As with `str`, no field can go by position after a field that has a key.
            unused[:] = [values[field["key"]]]
        if not field["type"] or field[0] == "%(":
            raise ValueError("incomplete format")
        if not unused:
            raise TypeError("not enough arguments for format string")
        return _format_percent_field(unused.pop(), field["options"], field["type"], template.escape)

    text = _PERCENT_FIELD.sub(fill, str(template))
    may_be_mapping = hasattr(values, "__getitem__") and not isinstance(values, (str, tuple))
    if unused and not may_be_mapping:
        raise TypeError("not all arguments converted during string formatting")
    return text


def _format_percent_field(
    value: Any, options: str, kind: str, escape: Callable[[object], Markup]
) -> str:
    if kind in "sra":
        text = str(escape(value if kind == "s" else repr(value)))
        if kind == "a":
            text = text.encode("ascii", "backslashreplace").decode()
        return f"%{options}s" % text
    if kind in "diu":
        return f"%{options}d" % int(value)
    if kind in "eEfFgG":
        return f"%{options}{kind}" % float(value)
    # MarkupSafe also refuses some fields that `str` accepts.
    error = TypeError if kind in "coxX*" else ValueError
    raise error(f"Markup cannot fill the field '%{options}{kind}'")


class EscapeFormatter(Formatter):
    """`str.format` that escapes each field, even a plain `str` that `__html__` returns."""

    def __init__(self, escape: Callable[[object], Markup]) -> None:
        self.escape = escape

    def format_field(self, value: Any, format_spec: str) -> str:
        specification = str(format_spec)
        if hasattr(value, "__html_format__"):
            text = value.__html_format__(specification)
        elif not hasattr(value, "__html__"):
            text = format(value, specification)
        elif not specification:
            text = value.__html__()
        else:
            raise ValueError(
                f"{type(value).__name__} needs __html_format__ to take {specification!r}"
            )
        return str(self.escape(text))
