"""`mako.filters`: the functions behind the built-in filters, such as `h`, `u` and `trim`."""

from __future__ import annotations

import re
from collections.abc import Callable
from html.entities import codepoint2name, name2codepoint
from urllib.parse import quote_plus

from .markup import ESCAPES, escape, escape_text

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

html_escape = escape
xml_escapes = dict(ESCAPES)

_NAMED_REFERENCES = {code: f"&{name};" for code, name in codepoint2name.items()}


def xml_escape(text: str) -> str:
    """Unlike `h`, this escapes `Markup` too."""
    if not isinstance(text, str):
        raise TypeError(f"expected a string, got {type(text).__name__!r}")
    return escape_text(str.__str__(text))


def url_escape(text: str) -> str:
    return quote_plus(text.encode())


def trim(text: str) -> str:
    return text.strip()


def html_entities_escape(value: object) -> str:
    """Replaces each character that has a name in HTML 4."""
    return str.translate(str(value), _NAMED_REFERENCES)


def html_entities_unescape(text: str) -> str:
    return re.sub("&([^&;]+);", lambda found: _referenced_character(found[1]) or found[0], text)


def _referenced_character(reference: str) -> str | None:
    """What the text between `&` and `;` stands for, or `None` if Mako takes it for no reference."""
    if reference.startswith("#x"):
        # Mako does not accept the digits A to F in upper case.
        digits = reference[2:]
        is_number = digits and all(each.isdecimal() or each in "abcdef" for each in digits)
        return chr(int(digits, 16)) if is_number else None
    if reference.startswith("#"):
        return chr(int(reference[1:])) if reference[1:].isdecimal() else None
    if reference in name2codepoint:
        return chr(name2codepoint[reference])
    return "\N{REPLACEMENT CHARACTER}" if _could_name_entity(reference) else None


def _could_name_entity(name: str) -> bool:
    if len(name) < 2 or name[0].isdecimal() or name[0] in ".-":
        return False
    return all(each.isalnum() or each in "_:.-" for each in name)


def htmlentityreplace_errors(error: UnicodeError) -> tuple[str, int]:
    """The `htmlentityreplace` error handler, which writes references for what cannot be encoded."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    named = html_entities_escape(error.object[error.start : error.end])
    references = "".join(each if each.isascii() else f"&#x{ord(each):X};" for each in named)
    # Mako 1.4 prints the `b'...'` around them too.
    return repr(references.encode()), error.end


class _Decoders:
    """`decode.utf8` is a filter that makes text of any value, and decodes bytes as UTF-8."""

    def __getattr__(self, encoding: str) -> Callable[[object], str]:
        def to_text(value: object) -> str:
            if isinstance(value, bytes):
                return value.decode(encoding)
            return value if isinstance(value, str) else str(value)

        # Templates may have this as their default filter, so it is made only once.
        setattr(self, encoding, to_text)
        return to_text


decode = _Decoders()
