"""Finds the function that turns Plim into Mako."""

from __future__ import annotations

import importlib
import warnings
from typing import Callable

DEFAULT = "plim:preprocessor"


class PreprocessorNotFound(Exception):
    pass


def load_preprocessor(specification: str | None) -> Callable[[str], str]:
    """Takes `module:name`, as `plimc -p` does; the name may be dotted."""
    module_name, _, name = (part.strip() for part in (specification or DEFAULT).partition(":"))
    if not module_name or not name:
        raise PreprocessorNotFound(f'Write the preprocessor as module:name, not "{specification}".')
    try:
        # Plim's own dependencies warn of deprecations, which nobody here can act on.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            module = importlib.import_module(module_name)
    except ModuleNotFoundError as error:
        if module_name == "plim" or not f"{module_name}.".startswith(f"{error.name}."):
            raise
        message = f'The preprocessor\'s module "{module_name}" was not found.'
        raise PreprocessorNotFound(message) from None
    found: object = module
    for step in name.split("."):
        found = getattr(found, step, None)
    if not callable(found):
        raise PreprocessorNotFound(f'The module "{module_name}" has no function "{name}".')
    return found
