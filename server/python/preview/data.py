"""Merges a render's data, which comes as layers of JSON and Python files, into variables."""

from __future__ import annotations

import json
import os
import sys
from types import ModuleType
from typing import Any

from .records import PlaceholderFactory, as_records


def load_context(
    layers: list[dict[str, Any]], make_placeholder: PlaceholderFactory | None = None
) -> tuple[dict[str, Any], list[str]]:
    """Returns the variables, and the names of the scenarios that the Python files define.

    If `make_placeholder` is given, it supplies the members that an object of the data lacks.
    """
    variables: dict[str, Any] = {}
    files: dict[str, PythonFile] = {}
    for layer in layers:
        if layer["kind"] == "values":
            variables = _merged(variables, json.loads(layer["json"]))
            continue
        if layer["path"] not in files:
            files[layer["path"]] = PythonFile(layer["path"], layer["text"])
        file = files[layer["path"]]
        scenario = layer.get("scenario")
        values = file.variables if scenario is None else file.scenarios.get(scenario, {})
        variables = _merged(variables, values)
    seen: dict[int, object] = {}
    records = {
        name: as_records(value, name, make_placeholder, seen) for name, value in variables.items()
    }
    return records, [name for file in files.values() for name in file.scenarios]


class PythonFile:
    """Runs a data file that is written in Python."""

    def __init__(self, path: str, text: str) -> None:
        # Dataclasses look their module up by name.
        module = sys.modules["__preview_data__"] = ModuleType("__preview_data__")
        module.__file__ = path
        names = vars(module)
        exec(compile(text, path, "exec", dont_inherit=True), names)
        self.variables = {name: value for name, value in names.items() if _is_variable(name)}
        self.scenarios: dict[str, dict[str, Any]] = names.get("__scenarios__", {})
        if not _are_scenarios(self.scenarios):
            raise TypeError(
                f"In {os.path.basename(path)}, __scenarios__ must be a dict "
                "from each scenario's name to a dict of variables."
            )


def _is_variable(name: str) -> bool:
    """Private names are left out, but `_` is the usual name of gettext's function."""
    return name == "_" or not name.startswith("_")


def _are_scenarios(value: object) -> bool:
    return isinstance(value, dict) and all(
        isinstance(name, str) and isinstance(variables, dict) for name, variables in value.items()
    )


def _merged(earlier: Any, later: Any) -> Any:
    """Dicts merge key by key; anything else is replaced."""
    if type(earlier) is not dict or type(later) is not dict:
        return later
    return {**earlier, **{key: _merged(earlier.get(key), value) for key, value in later.items()}}
