"""`mako.filters`"""

from __future__ import annotations

import html.entities
import re
from collections.abc import Callable
from urllib.parse import quote_plus

from .markup import escape as html_escape
from .markup import escape_text

__all__ = [
    "decode",
    "html_entities_escape",
    "html_entities_unescape",
    "html_escape",
    "htmlentityreplace_errors",
    "trim",
    "url_escape",
    "xml_escape",
    "xml_escapes",
]

xml_escapes = {character: escape_text(character) for character in "&><\"'"}

_ENTITIES = {code: f"&{name};" for code, name in html.entities.codepoint2name.items()}
_REFERENCE = re.compile(
    r"&(?:#(?P<decimal>\d+)|#x(?P<hex>[\da-f]+)|(?P<name>(?!\d)[:\w][-.:\w]+));"
)


def xml_escape(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"expected a string, got {type(text).__name__!r}")
    escaped = escape_text(text)
    # Markup with nothing to escape stays markup.
    return text if len(escaped) == len(text) else escaped


def url_escape(text: str) -> str:
    return quote_plus(text.encode("utf-8"))


def trim(text: str) -> str:
    return text.strip()


def html_entities_escape(value: object) -> str:
    return str(value).translate(_ENTITIES)


def html_entities_unescape(text: str) -> str:
    def character(reference: re.Match[str]) -> str:
        if reference["name"]:
            return chr(html.entities.name2codepoint.get(reference["name"], 0xFFFD))
        return chr(int(reference["hex"], 16) if reference["hex"] else int(reference["decimal"]))

    return _REFERENCE.sub(character, text)


def htmlentityreplace_errors(error: UnicodeError) -> tuple[str, int]:
    """The error handler for encoding. As in Mako, the references come out inside `b'…'`."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    codes = map(ord, error.object[error.start : error.end])
    references = "".join(_ENTITIES.get(code, f"&#x{code:X};") for code in codes)
    return f"b'{references}'", error.end


class _Decoders:
    """Has a filter for every encoding: `decode.utf8`."""

    def __getattr__(self, encoding: str) -> Callable[[object], str]:
        def to_text(value: object) -> str:
            if isinstance(value, bytes):
                return value.decode(encoding)
            return value if isinstance(value, str) else str(value)

        return to_text


decode = _Decoders()
