"""Reads a JSON list of templates, and prints for each why Mako refuses it, or null."""

import json
import sys
import warnings

from mako import codegen
from mako.lexer import Lexer


def refusal(text):
    # Not Template(text), which would also run the module and so need all that it imports.
    try:
        module = codegen.compile(
            Lexer(text).parse(),
            "page",
            default_filters=["str"],
            buffer_filters=[],
            reserved_names=codegen.RESERVED_NAMES,
        )
        compile(module, "page", "exec")
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return None


warnings.simplefilter("ignore")
json.dump([refusal(text) for text in json.load(sys.stdin)], sys.stdout)
