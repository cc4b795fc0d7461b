"""Renders real templates in the real Mako, with stand-ins for all data. Reads and prints JSON."""

import contextlib
import functools
import importlib.abc
import importlib.machinery
import io
import json
import re
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

from mako.lookup import TemplateCollection
from mako.runtime import Context
from mako.template import Template

# For a template of another package: it has every def, and shows the body of what inherits from it.
ABSENT = """<%!
def __getattr__(name):
    if not name.startswith("render_"):
        raise AttributeError(name)
    return lambda *args, **keywords: ""
%>${next.body() if 'next' in context.keys() else ''}"""


class StandIn(str):
    """Any value. It prints as the way in which it was reached, so that another way shows."""

    __slots__ = ()

    def __getattr__(self, name: str) -> "StandIn":
        if name.startswith("__"):
            raise AttributeError(name)
        return StandIn(f"{self}.{name}")

    def __call__(self, *_args: object, **_keywords: object) -> "StandIn":
        return self

    def __getitem__(self, _key: object) -> "StandIn":
        return self

    def __setitem__(self, _key: object, _value: object) -> None:
        pass

    def __iter__(self) -> Iterator["StandIn"]:
        return iter([self, self])

    def __mod__(self, _values: object) -> "StandIn":
        return self

    def __gt__(self, _other: object) -> bool:
        return True

    def __lt__(self, _other: object) -> bool:
        return False


class StandInModules(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Supplies each module that is not installed."""

    def find_spec(self, name: str, *_rest: object) -> importlib.machinery.ModuleSpec:
        return importlib.machinery.ModuleSpec(name, self, is_package=True)

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = StandIn(module.__name__).__getattr__


class Lookup(TemplateCollection):  # type: ignore[misc]
    """Follows each `file=` to where the test says that it leads. A URI is a file's path."""

    def __init__(self) -> None:
        self.texts: dict[str, str] = {}
        self.links: dict[str, dict[str, str]] = {}
        self.compile = functools.cache(self._compile)

    def adjust_uri(self, uri: str, relativeto: str) -> str:
        links = self.links.get(relativeto, {})
        return links.get(uri) or links.get("computed", "absent")

    def get_template(self, uri: str, relativeto: str | None = None) -> Template:
        if uri == "absent":
            return self.compile(uri, ABSENT)
        changed = self.texts.get(uri)
        return self.compile(uri, Path(uri).read_bytes().decode() if changed is None else changed)

    def _compile(self, uri: str, text: str) -> Template:
        return Template(text, uri=uri, lookup=self)


def outcome(lookup: Lookup, entry: str, names: list[str]) -> dict[str, str]:
    """What a page prints, as far as it gets."""
    output = io.StringIO()
    result = {}
    try:
        template = lookup.get_template(entry)
        values = {name: StandIn(name) for name in names}
        # The real id() differs from one render to the next.
        template.render_context(Context(output, id=StandIn("id"), **values))
    except Exception as error:
        result["raises"] = type(error).__name__
    return {**result, "prints": re.sub(r" at 0x\w+", "", output.getvalue())}


def compiles(lookup: Lookup, path: str) -> bool:
    try:
        lookup.get_template(path)
    except Exception:
        return False
    return True


def run(lookup: Lookup, case: dict[str, Any]) -> dict[str, Any]:
    lookup.texts, lookup.links = case["texts"], case["links"]
    return {
        "compiles": all(compiles(lookup, path) for path in case["texts"]),
        "pages": [outcome(lookup, entry, case["names"]) for entry in case["pages"]],
    }


def main() -> None:
    request = json.load(sys.stdin)
    warnings.simplefilter("ignore")
    sys.meta_path.append(StandInModules())
    lookup = Lookup()
    # A template may print.
    with contextlib.redirect_stdout(sys.stderr):
        results = [run(lookup, case) for case in request]
    json.dump(results, sys.stdout)


main()
