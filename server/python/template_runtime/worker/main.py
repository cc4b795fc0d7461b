"""Runs render jobs, one at a time. Pyodide's memory snapshot is taken after importing this."""

from __future__ import annotations

import builtins
import gc
import io
import json
import os
import signal
import sys
from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from preview.data import load_context

from ..api import modules
from ..failures import Json, describe
from ..forgiving.lookup import ForgivingLookup, missing_data_member
from ..lookup import Lookup
from ..output import OutputLog
from ..stops import TimeLimit
from . import dates, project_modules
from .programs import Ask, RemotePrograms
from .report import report


class _Baseline:
    """Interpreter state that is restored before each job, in case a template changed it."""

    def __init__(self) -> None:
        self._tables: list[tuple[dict[str, Any], dict[str, Any]]] = [
            (table, table.copy()) for table in (vars(builtins), sys.modules)
        ]
        self._recursion_limit = sys.getrecursionlimit()

    def restore(self) -> None:
        for table, original in self._tables:
            table.update(original)
        sys.setrecursionlimit(self._recursion_limit)


class _Printed(io.StringIO):
    """Keeps the beginning of what `print` writes."""

    def __init__(self, limit: int) -> None:
        super().__init__()
        self._limit = limit

    def write(self, text: str) -> int:
        super().write(text[: max(0, self._limit - self.tell())])
        return len(text)

    def close(self) -> None:
        """Stays open, to be read at the end."""


class _Interruption:
    """Handles SIGINT, which is raised repeatedly to end a job that is late or outdated."""

    is_allowed = False
    has_happened = False

    def __call__(self, *_signal: object) -> None:
        if self.is_allowed:
            self.has_happened = True
            raise TimeLimit


def start(environment_json: str, ask: Ask) -> Callable[[str, bool], str]:
    """Sets what must not come from the snapshot, and returns the function that runs a job."""
    os.environ.clear()
    os.environ.update(json.loads(environment_json))
    if random := sys.modules.get("random"):
        random.seed()
    return partial(_run_job, _Baseline(), ask)


def collect_garbage() -> None:
    """Called between jobs, so that a collection seldom has to pause a render."""
    gc.collect(0)


def _run_job(baseline: _Baseline, ask: Ask, job_json: str, modules_changed: bool) -> str:
    baseline.restore()
    job = json.loads(job_json)
    printed = sys.stdout = sys.stderr = _Printed(job["limits"]["printed"])
    project_modules.prepare(job["modulePaths"], modules_changed)
    interruption = _Interruption()
    signal.signal(signal.SIGINT, interruption)
    programs = RemotePrograms(ask)
    result: Json = {"scenarios": []}
    try:
        try:
            interruption.is_allowed = True
            _render(job, programs, result)
        finally:
            interruption.is_allowed = False
        if interruption.has_happened:
            raise TimeLimit
    except BaseException as error:
        result = {"scenarios": result["scenarios"], "error": describe(error)}
    return json.dumps({**result, "printed": printed.getvalue(), "questions": [*programs.asked]})


def _render(job: Json, programs: RemotePrograms, result: Json) -> None:
    log = OutputLog(job["limits"]["output"], rejects_at_once=job["placeholders"])
    kind = ForgivingLookup if job["placeholders"] else Lookup
    lookup = kind(programs, log, job["settings"])
    placeholder = missing_data_member if job["placeholders"] else None
    data, result["scenarios"] = load_context(job["context"], placeholder)
    buffer = lookup.run(programs.entry(), job.get("def"), data)
    result.update(report(buffer, job))


def _refuse_command(_command: object) -> NoReturn:
    raise OSError("The built-in engine cannot run commands.")


modules.install()
dates.install()
vars(os)["system"] = _refuse_command
# Freezing keeps the garbage collector from scanning the runtime's own objects again.
gc.collect()
gc.freeze()
