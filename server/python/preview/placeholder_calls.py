"""Works out the result of calling a placeholder, which stands for a missing function."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from string import Template
from typing import Any

from .placeholder_names import shortened

#: Methods that are left out of a name: `user.name.upper()` prints as `«user.name»`.
TRANSPARENT_METHODS = {
    *("capitalize", "casefold", "decode", "encode", "format", "lower", "upper", "replace"),
    *("lstrip", "rstrip", "strip", "items", "iteritems", "values", "itervalues", "copy"),
}

#: For each function that translates, the position of the text among its arguments.
_TEXT_POSITION = {
    **dict.fromkeys(("_", "__", "_l", "_t", "N_", "l_", "messages", "translate"), 0),
    **dict.fromkeys(("gettext", "gettext_lazy", "gettext_noop", "lazy_gettext"), 0),
    **dict.fromkeys(("ugettext", "ugettext_lazy", "lazy_ugettext"), 0),
    **dict.fromkeys(("dgettext", "pgettext", "pgettext_lazy", "upgettext"), 1),
    "dpgettext": 2,
}
#: For each function that takes a singular, a plural and a count, the position of the singular.
_SINGULAR_POSITION = {
    **dict.fromkeys(("ngettext", "ngettext_lazy", "pluralize", "ungettext", "n_"), 0),
    **dict.fromkeys(("dngettext", "npgettext"), 1),
}
_NAMED_FIELD = re.compile(r"%\((\w+)\)s")
_PATH = re.compile(r"[\w@:/.?=-]{1,300}")
_PLAIN_PLACEHOLDER = re.compile(r"«[\w.]+»")


def argument_hint(args: Sequence[object], kwargs: Mapping[str, object]) -> str:
    """The argument to show in a call's name. A path stays whole, so that its file can be found."""
    argument = kwargs.get("filename", kwargs.get("path", args[0] if args else None))
    text = str(argument) if isinstance(argument, str) else ""
    if text.startswith("«"):
        return text[1:-1] if _PLAIN_PLACEHOLDER.fullmatch(text) else ""
    return text if _PATH.fullmatch(text) else shortened(text)


def translation(function: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str | None:
    """The untranslated text, if `function` is `_` or another function that translates."""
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
    """The result that the function's name suggests, if any. `function` is the name's last part."""
    if function in ("literal", "Markup", "mark_safe") and len(args) == 1:
        from markupsafe import Markup

        return Markup(args[0])
    if function == "get" and len(args) == 2 and args[1] and isinstance(args[1], (str, int, float)):
        return args[1]
    if len(args) == 1 and not kwargs and type(args[0]).__name__ in ("function", "type"):
        # The function is probably a decorator, so what it decorates stays as it is.
        return args[0]  # type: ignore[no-any-return]
    return translation(function, args, kwargs)
