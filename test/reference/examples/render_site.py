"""Renders pages of a site with their preview data. Only `.plim` files go through Plim."""

import json
import sys
from pathlib import Path

import plim
from mako.lookup import TemplateLookup
from mako.template import Template

SITE = Path.cwd()


class MixedLookup(TemplateLookup):  # type: ignore[misc]
    def get_template(self, uri: str) -> Template:
        return Template(
            filename=str(SITE / uri.lstrip("/")),
            uri=uri,
            lookup=self,
            preprocessor=plim.preprocessor if uri.endswith(".plim") else None,
        )


def render(page: str) -> str:
    context = json.loads((SITE / f"{page}.preview.json").read_text(encoding="utf-8"))
    return str(MixedLookup().get_template(f"/{page}").render(**context))


sys.path.append(str(SITE))
json.dump([render(page) for page in json.load(sys.stdin)], sys.stdout)
