"""Renders small projects with the real Mako and Plim. Reads and prints JSON."""

import contextlib
import importlib
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import plim
from mako.lookup import TemplateLookup

OPTIONS = {"defaultFilters": "default_filters", "imports": "imports", "enableLoop": "enable_loop"}


def render(root: Path, files: dict[str, str], context: dict[str, Any]) -> str:
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(text.encode())
    settings = json.loads(files.get("mako-plim.json", "{}"))
    entry = Path(next(iter(files)))
    lookup = TemplateLookup(
        [str(root / folder) for folder in settings.get("directories", [entry.parent])],
        preprocessor=plim.preprocessor if entry.suffix == ".plim" else None,
        **{OPTIONS[key]: value for key, value in settings.items() if key in OPTIONS},
    )
    return str(lookup.get_template(entry.name).render(**context))


def outcome(case: dict[str, Any]) -> dict[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        sys.path.insert(0, folder)
        importlib.invalidate_caches()
        try:
            return {"prints": render(Path(folder), case["files"], case.get("context", {}))}
        except Exception as error:
            return {"raises": type(error).__name__}
        finally:
            sys.path.remove(folder)


# A template may print.
with contextlib.redirect_stdout(sys.stderr):
    outcomes = [outcome(case) for case in json.load(sys.stdin)]
json.dump(outcomes, sys.stdout)
