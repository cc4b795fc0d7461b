"""How the name of a placeholder is printed, and found again in the output."""

from __future__ import annotations

import re

_LONGEST = 48
_PRINTED = re.compile("«([^«»]*)»")
#: These characters are dropped, so that a name is safe in HTML, in CSS and in a script's string.
_UNSAFE = re.compile("[<>&\"'`\\\\«»{}$%;\\x00-\\x1f]")

#: The names printed so far, which tell a placeholder from a quotation in guillemets. They are
#: case-folded, because a filter may change the case.
_known: set[str] = set()


def forget() -> None:
    _known.clear()


def printed(name: str) -> str:
    safe = _UNSAFE.sub("", name)
    _known.add(safe.casefold())
    return f"«{safe}»"


def shortened(text: str) -> str:
    words = " ".join(text.split())
    return words if len(words) <= _LONGEST else words[:_LONGEST] + "…"


def is_printable(name: str) -> bool:
    """Whether the name is short and safe enough to print unchanged."""
    return len(name) <= _LONGEST and not _UNSAFE.search(name)


def find_placeholders(text: str) -> list[tuple[int, int]]:
    return [found.span() for found in _PRINTED.finditer(text) if found[1].casefold() in _known]


def mentions_placeholder(value: object) -> bool:
    """Whether the value's text names a placeholder or, as Python's errors do, its class."""
    text = str(value)
    return "Placeholder" in text or bool(find_placeholders(text))
