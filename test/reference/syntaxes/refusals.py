"""For each `[language, text]`, why the real compilers refuse it; or null if they accept it."""

import json
import sys

import plim
from mako.template import Template


def refusal(language: str, text: str) -> str | None:
    try:
        Template(text, preprocessor=plim.preprocessor if language == "plim" else None)
    except Exception as error:
        return repr(error)
    return None


json.dump([refusal(language, text) for language, text in json.load(sys.stdin)], sys.stdout)
