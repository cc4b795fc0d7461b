"""Takes one job from the server and answers it."""

from __future__ import annotations

import base64
import contextlib
import inspect
import io
import os
import sys
import traceback
import warnings
from types import FrameType
from typing import Any

from preview.data import load_context
from preview.placeholder import Placeholder

from .channel import Channel
from .failures import describe, frames_of, is_in_project
from .limits import limit_output, watch
from .lookup import Lookup


def serve() -> None:
    channel = Channel()
    sys.stdout = sys.stderr = io.TextIOWrapper(
        io.FileIO(2, "w", closefd=False), "utf-8", "backslashreplace", write_through=True
    )
    # A process may be started ahead of its job; let it do the slow imports meanwhile.
    for module in sys.argv[1:]:
        with contextlib.suppress(Exception), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            __import__(module)
    Job(channel, channel.receive()).run()


class Job:
    def __init__(self, channel: Channel, request: dict[str, Any]) -> None:
        self._channel = channel
        self._request = request
        data_files = [layer["path"] for layer in request["context"] if "path" in layer]
        #: Files in these folders are the user's own code, and show in tracebacks.
        self._folders: list[str] = [*request["modulePaths"], *map(os.path.dirname, data_files)]
        self._lookup = Lookup(channel, request["options"], request.get("preprocessor"))
        self._scenarios: list[str] = []

    def run(self) -> None:
        sys.path[:0] = self._request["modulePaths"]
        self._channel.send({"kind": "started"})
        watch(self._request["seconds"], self._request["memory"], self._give_up)
        try:
            if self._request["kind"] == "preprocess":
                self._finish({"output": self._lookup.mako_text(self._request["entry"])})
            else:
                self._finish(self._render())
        except BaseException as error:
            self._fail(describe(error, self._lookup, self._folders))

    def _render(self) -> dict[str, Any]:
        request = self._request
        limit_output(request["characters"])
        placeholder = Placeholder if request["placeholders"] else None
        variables, self._scenarios = load_context(request["context"], placeholder)
        template = self._lookup.open(request["entry"])
        name = request.get("def")
        if name:
            if not template.has_def(name):
                raise AttributeError(f"{template.uri} has no top-level def or block named {name!r}")
            template = template.get_def(name)
        if request["placeholders"]:
            _use_placeholders_for_undefined()
            variables = {**_placeholder_arguments(template.callable_), **variables}
        output = template.render_unicode(**variables)
        if not template.output_encoding:
            return {"output": output}
        encoded = output.encode(template.output_encoding, template.encoding_errors)
        return {"output": output, "bytes": base64.b64encode(encoded).decode()}

    def _give_up(self, limit: str, frame: FrameType | None) -> None:
        calls = reversed(list(traceback.walk_stack(frame))) if frame else ()
        frames = frames_of(calls, self._lookup, self._folders)
        self._fail({"type": limit, "message": "", "frames": frames})

    def _fail(self, failure: dict[str, Any]) -> None:
        texts = {}
        for frame in failure["frames"]:
            positions = self._lookup.positions.get(frame["path"])
            if positions and frame.get("offset") is not None:
                frame["offset"] = positions.in_utf16(frame["offset"])
                texts[frame["path"]] = positions.text
        self._finish({"failure": {**failure, "makoTexts": texts}})

    def _finish(self, result: dict[str, Any]) -> None:
        modules = [module for module in list(sys.modules.values()) if inspect.ismodule(module)]
        files = [vars(module).get("__file__") for module in modules]
        own = [file for file in files if file and is_in_project(file, self._folders)]
        self._channel.finish({**result, "modules": own, "scenarios": self._scenarios})


def _use_placeholders_for_undefined() -> None:
    """Patches `Context.get`, by which Mako's generated code fetches each variable."""
    from mako.runtime import UNDEFINED, Context

    get = Context.get

    def get_or_placeholder(context: Any, key: str, default: object = None) -> object:
        value = get(context, key, default)
        return Placeholder(key) if value is UNDEFINED else value

    Context.get = get_or_placeholder


def _placeholder_arguments(function: Any) -> dict[str, object]:
    parameters = list(inspect.signature(function).parameters.values())[1:]
    return {
        parameter.name: Placeholder(parameter.name)
        for parameter in parameters
        if parameter.default is parameter.empty
        and parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    }
