"""How the name of a placeholder is printed, and found again in the output."""

from __future__ import annotations

import re

_LONGEST = 48
_PRINTED = re.compile("«([^«»]*)»")
#: Left out, so that a name is safe anywhere in HTML, in CSS or in a script's string.
_UNSAFE = re.compile("[<>&\"'`\\\\«»{}$%;\\x00-\\x1f]")

#: Tells a placeholder from a quotation in guillemets, even after a filter has changed its case.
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


def is_fit(name: str) -> bool:
    """Whether it can be printed as it is."""
    return len(name) <= _LONGEST and not _UNSAFE.search(name)


def find_placeholders(text: str) -> list[tuple[int, int]]:
    return [found.span() for found in _PRINTED.finditer(text) if found[1].casefold() in _known]


def mentions_placeholder(value: object) -> bool:
    """By its name or, as Python's own messages do, by its type."""
    text = str(value)
    return "Placeholder" in text or bool(find_placeholders(text))
