"""The reference's side of the benchmark. Each line of input is a job, and gets a line of output."""

from __future__ import annotations

import json
import sys
import time
from pathlib import Path
from typing import Any, Callable

from mako import codegen
from mako.lexer import Lexer
from mako.lookup import TemplateLookup
from mako.template import Template


def compile_template(text: str, preprocessor: Callable[[str], str] | None = None) -> list[str]:
    """What `Template` does, short of running the module, whose imports are not installed."""
    tree = Lexer(text, preprocessor=preprocessor).parse()
    source = codegen.compile(
        tree, "/page", default_filters=["str"], buffer_filters=[], reserved_names=frozenset()
    )
    return list(compile(source, "page", "exec").co_names)


def compile_files(paths: list[str]) -> int:
    return sum("render_body" in compile_template(Path(path).read_text()) for path in paths)


def compile_text(text: str, language: str) -> list[str]:
    if language != "plim":
        return compile_template(text)
    # Importing Plim takes long, and `compile_files` should not pay for that.
    from plim import preprocessor

    return compile_template(text, preprocessor)


LOOKUPS: dict[str, TemplateLookup] = {}


def render_text(text: str, folder: str, imports: list[str], context: dict[str, Any]) -> str:
    """Compiles only the page. The lookup keeps its layout and namespaces compiled."""
    if folder not in LOOKUPS:
        sys.path.append(folder)
        LOOKUPS[folder] = TemplateLookup([folder], imports=imports)
    page = Template(text, uri="/page", lookup=LOOKUPS[folder], imports=imports)
    return str(page.render(**context))


JOBS: dict[str, Any] = {job.__name__: job for job in (compile_files, compile_text, render_text)}

for line in sys.stdin:
    name, arguments = json.loads(line)
    start = time.perf_counter()
    result = JOBS[name](**arguments)
    milliseconds = (time.perf_counter() - start) * 1000
    print(json.dumps({"result": result, "milliseconds": milliseconds}), flush=True)
