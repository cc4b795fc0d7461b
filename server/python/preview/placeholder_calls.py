"""Calls whose result can be told without the function that is missing."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from string import Template
from typing import Any

#: For each function that translates, the position of the text among its arguments.
_TEXT_POSITION = {
    **dict.fromkeys(("_", "__", "_l", "_t", "N_", "l_", "messages", "translate"), 0),
    **dict.fromkeys(("gettext", "gettext_lazy", "gettext_noop", "lazy_gettext"), 0),
    **dict.fromkeys(("ugettext", "ugettext_lazy", "lazy_ugettext"), 0),
    **dict.fromkeys(("dgettext", "pgettext", "pgettext_lazy", "upgettext"), 1),
    "dpgettext": 2,
}
#: The same for those that take a singular, a plural and a count.
_SINGULAR_POSITION = {
    **dict.fromkeys(("ngettext", "ngettext_lazy", "pluralize", "ungettext", "n_"), 0),
    **dict.fromkeys(("dngettext", "npgettext"), 1),
}
_NAMED_FIELD = re.compile(r"%\((\w+)\)s")


def translation(function: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str | None:
    """The text given to `_()` or one of its kin."""
    if function in _SINGULAR_POSITION:
        forms = args[_SINGULAR_POSITION[function] :]
        text = forms[0 if forms[2] == 1 else 1] if len(forms) >= 3 else None
    elif function in _TEXT_POSITION and len(args) > _TEXT_POSITION[function]:
        text = args[_TEXT_POSITION[function]]
    else:
        return None
    if not isinstance(text, str):
        return None
    if isinstance(kwargs.get("mapping"), dict):
        return Template(text).safe_substitute(kwargs["mapping"])
    if kwargs:
        return _NAMED_FIELD.sub(lambda field: str(kwargs.get(field[1], field[0])), text)
    return text


def known_result(function: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> object | None:
    """`function` is the last part of the missing function's name."""
    if function in ("literal", "Markup", "mark_safe") and len(args) == 1:
        from markupsafe import Markup

        return Markup(args[0])
    if function == "get" and len(args) == 2 and args[1] and isinstance(args[1], (str, int, float)):
        return args[1]
    if len(args) == 1 and not kwargs and type(args[0]).__name__ in ("function", "type"):
        # A decorator.
        return args[0]  # type: ignore[no-any-return]
    return translation(function, args, kwargs)
