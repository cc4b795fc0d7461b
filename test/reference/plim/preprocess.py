"""For each Plim source, the Mako text that the real Plim makes, or the exception that it raises."""

import json
import sys
import warnings
from collections.abc import Callable

import plim
from plim.lexer import MARKUP_LANGUAGES

SYNONYMS = {"md": "markdown", "rst": "rest", "sass": "scss"}


def echo(language: str) -> Callable[[str], str]:
    """Shows what a block's compiler is given, since other libraries give other bytes for it."""
    return lambda source: f"[{language}:{source}]"


def preprocess(source: str) -> dict[str, str]:
    try:
        return {"mako": plim.preprocessor(source)}
    except Exception as error:
        return {"exception": type(error).__name__}


warnings.simplefilter("ignore")
MARKUP_LANGUAGES.update({name: echo(SYNONYMS.get(name, name)) for name in MARKUP_LANGUAGES})
json.dump([preprocess(source) for source in json.load(sys.stdin)], sys.stdout)
