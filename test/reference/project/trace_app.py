"""Runs the `visit.py` of the current folder, and prints what Mako loaded and rendered, as JSON."""

import json
import os
import runpy
import sys
from typing import Any

from mako import runtime

references: list[dict[str, str]] = []
renderings: list[dict[str, Any]] = []
templates: dict[str, dict[str, Any]] = {}
lookup_template = runtime._lookup_template
render = runtime._render


def record(template: Any) -> str:
    path = os.path.abspath(template.filename)
    templates[path] = {
        "path": path,
        "language": "plim" if template.preprocessor else "mako",
        "directories": [os.path.abspath(each) for each in template.lookup.directories],
        "defaultFilters": template.default_filters,
    }
    return path


def calling_template() -> str:
    frame = sys._getframe()
    while "_template_filename" not in frame.f_globals:
        assert frame.f_back
        frame = frame.f_back
    return os.path.abspath(frame.f_globals["_template_filename"])


def traced_lookup(context: Any, uri: str, relative_to: str) -> Any:
    template = lookup_template(context, uri, relative_to)
    references.append({"from": calling_template(), "to": record(template)})
    return template


def traced_render(template: Any, function: Any, args: Any, data: Any, **options: Any) -> Any:
    whole = getattr(template, "parent", template)
    renderings.append({"path": record(whole), "names": sorted(data)})
    return render(template, function, args, data, **options)


runtime._lookup_template = traced_lookup
runtime._render = traced_render
sys.path.insert(0, os.getcwd())
runpy.run_path("visit.py")
json.dump(
    {"references": references, "renderings": renderings, "templates": list(templates.values())},
    sys.stdout,
)
