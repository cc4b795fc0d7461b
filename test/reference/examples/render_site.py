"""Renders pages of a site with their preview data. Only `.plim` files go through Plim.

Reads `{pages, versions}`, where a version maps file names to texts that replace those on disk.
Prints, for each version, each page's output or the exception that it raised.
"""

import json
import sys
from functools import cache
from pathlib import Path
from posixpath import normpath

import plim
from mako.lookup import TemplateLookup
from mako.template import Template

SITE = Path.cwd()


class MixedLookup(TemplateLookup):  # type: ignore[misc]
    version: dict[str, str]

    def get_template(self, uri: str) -> Template:
        name = normpath(uri).lstrip("/")
        text = self.version.get(name)
        return compiled(uri, (SITE / name).read_text(encoding="utf-8") if text is None else text)


LOOKUP = MixedLookup()


@cache
def compiled(uri: str, text: str) -> Template:
    preprocessor = plim.preprocessor if uri.endswith(".plim") else None
    return Template(text, uri=uri, lookup=LOOKUP, preprocessor=preprocessor)


def render(page: str, version: dict[str, str]) -> str:
    LOOKUP.version = version
    context = json.loads((SITE / f"{page}.preview.json").read_text(encoding="utf-8"))
    try:
        return str(LOOKUP.get_template(f"/{page}").render(**context))
    except Exception as error:
        return repr(error)


sys.path.append(str(SITE))
request = json.load(sys.stdin)
outputs = [[render(page, version) for page in request["pages"]] for version in request["versions"]]
json.dump(outputs, sys.stdout)
