"""Finds, loads and runs the templates of one render. Templates see this as `context.lookup`."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any, Protocol

from .api.context import UNDEFINED, Context, output_of
from .api.exceptions import TemplateLookupException, TopLevelLookupException
from .api.namespaces import Def, Namespace
from .api.template import Template, accepted_by
from .output import Buffer, OutputLog
from .program import Program
from .support import Support


class Programs(Protocol):
    """Supplies compiled templates. `origin` is the template that refers to the wanted one."""

    def resolve(self, origin: str, reference: str) -> Program | None: ...
    def candidate(self, origin: Program, site: int) -> Program | None: ...
    def panel(self, origin: str, name: str) -> Program | None: ...


class Lookup:
    """Fails on missing names and templates as Mako does. Each render makes a new lookup."""

    def __init__(self, programs: Programs, log: OutputLog, settings: Mapping[str, Any]) -> None:
        self.programs = programs
        self.log = log
        self.directories: list[str] = settings["directories"]
        self.strict_undefined: bool = settings["strictUndefined"]
        self.reserved_names = {"context", "UNDEFINED", "STOP_RENDERING"}
        if settings["enableLoop"]:
            self.reserved_names.add("loop")
        self._templates: dict[str, Template] = {}

    def run(self, entry: Program, def_name: str | None, data: Mapping[str, object]) -> Buffer:
        template = self.load(entry)
        context = template.new_context(data)
        target = template if def_name is None else template.get_def(def_name)
        target.render_context(context, **accepted_by(template.function(def_name or "body"), data))
        return output_of(context)

    def load(self, program: Program) -> Template:
        if program.path not in self._templates:
            template = Template(self, program.path, program.uri)
            names = vars(template.module)
            names["__mako"] = self.new_support(template, program)
            for code in program.code:
                exec(code, names)
            self._templates[program.path] = template
        return self._templates[program.path]

    def find(self, reference: str, origin: Template | None) -> Template:
        """The template that `file="reference"` names in `origin`, or at the root without one."""
        if not isinstance(reference, str):
            raise TypeError(
                f"The name of a template must be text, not {type(reference).__name__!r}"
            )
        if origin:
            program = self.programs.resolve(origin.filename, str(reference))
        else:
            program = self.programs.resolve("", "/" + reference.lstrip("/"))
        if not program:
            error = TemplateLookupException if origin else TopLevelLookupException
            raise error(f"Cannot find the template {reference!r}")
        return self.load(program)

    def get_template(self, uri: str) -> Template:
        return self.find(uri, None)

    def has_template(self, uri: str) -> bool:
        return self.programs.resolve("", "/" + uri.lstrip("/")) is not None

    def new_support(self, template: Template, program: Program) -> Support:
        return Support(template, program)

    def bind(self, template: Template, name: str, context: Context) -> Def:
        """The function of a def, a block or `body`, with the context filled in."""
        return partial(template.function(name), context)

    def missing_variable(self, name: str) -> object:
        if self.strict_undefined:
            raise NameError(f"{name!r} is not defined", name=name)
        return UNDEFINED

    def missing_key(self, name: str) -> object:
        """Called when `context[name]` finds nothing."""
        raise KeyError(name)

    def missing_member(self, namespace: Namespace, name: str) -> object:
        raise AttributeError(f"Namespace {namespace.name!r} has no member {name!r}")
