"""The lookup for a render with placeholders, which also shows the defs of a bodiless file."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Mapping
from typing import Any

from preview import placeholder
from preview.instructions import is_reading_attribute
from preview.placeholder import Placeholder

from ..api.context import BUILTINS, Context, output_of
from ..api.namespaces import Def, Namespace
from ..api.template import Template, accepted_by
from ..lookup import Lookup, Programs
from ..output import Buffer, Origin, OutputLog
from ..program import Program, support_of
from .names import Builtins, placeholders_for
from .recovery import Recovery
from .support import ForgivingSupport


class ForgivingLookup(Lookup):
    def __init__(self, programs: Programs, log: OutputLog, settings: Mapping[str, Any]) -> None:
        super().__init__(programs, log, settings)
        self.recovery = Recovery(log)
        self._builtins = Builtins(BUILTINS)
        self._running_bodies: list[tuple[Context, Mapping[str, object]]] = []
        placeholder.reset_placeholders()

    def run(self, entry: Program, def_name: str | None, data: Mapping[str, object]) -> Buffer:
        template = self.load(entry)
        context = template.new_context(data)
        base = template.link(context)
        if def_name is not None:
            self._show_def(template.get_def(def_name).name, template, context)
        else:
            self.bind(base.template, "body", base.context)(
                **accepted_by(template.function("body"), data)
            )
            is_only_defs = entry.has_only_definitions and not context["self"].inherits
            # The file's code blocks may have printed something, or have called the defs.
            if is_only_defs and not "".join(output_of(context).pieces).strip():
                self._show_each_def(template, context)
        buffer = output_of(context)
        self.recovery.print_postponed(buffer)
        return buffer

    def new_support(self, template: Template, program: Program) -> ForgivingSupport:
        vars(template.module).update(
            __builtins__=self._builtins, __while_lines__=program.while_lines
        )
        return ForgivingSupport(template, program, self.recovery)

    def bind(self, template: Template, name: str, context: Context) -> Def:
        """Gives a body placeholders for the `<%page>` arguments that its caller leaves out."""
        if name != "body":
            return super().bind(template, name, context)
        function = template.function(name)

        def body(*args: object, **kwargs: object) -> object:
            # In a layout previewed alone, `self.body()` would be the layout again.
            if not args and any(
                running is context and kwargs.items() <= given.items()
                for running, given in self._running_bodies
            ):
                return Placeholder("self.body()")
            self._running_bodies.append((context, kwargs))
            try:
                return function(
                    context, *args, **{**placeholders_for(function, 1 + len(args)), **kwargs}
                )
            finally:
                self._running_bodies.pop()

        return body

    def missing_variable(self, name: str) -> object:
        return Placeholder(name)

    def missing_key(self, name: str) -> object:
        # `in` tries the keys 0, 1, 2 and so on, since a context has no `__contains__`.
        return Placeholder(name) if isinstance(name, str) else super().missing_key(name)

    def missing_member(self, namespace: Namespace, name: str) -> object:
        if not _template_reads_attribute(depth=3):
            return super().missing_member(namespace, name)
        return Placeholder(f"{namespace.name.partition(':')[0]}.{name}")

    def _show_each_def(self, template: Template, context: Context) -> None:
        buffer = output_of(context)
        for name in template.exports:
            parameters = list(inspect.signature(template.function(name)).parameters)[1:]
            self.log.has_marks = True
            buffer.add(f"{name}({', '.join(parameters)})", None, Origin("heading"))
            buffer.add("\n", None, Origin("line"))
            self._show_def(name, template, context)
            buffer.add("\n", None, Origin("line"))

    def _show_def(self, name: str, template: Template, context: Context) -> None:
        function = template.function(name)
        arguments = {
            **placeholders_for(function, 1),
            **accepted_by(inspect.unwrap(function), context.kwargs),
        }
        try:
            # A buffered def returns what it would print.
            returned = function(context, **arguments)
        except Exception as error:
            self.recovery.print_marker(error, output_of(context))
        else:
            context.write("" if returned is None else str(returned))


def missing_data_member(name: str) -> object:
    """A placeholder for a member that the data lacks. `hasattr` and `getattr` still miss it."""
    if name.endswith("]") or _template_reads_attribute(depth=3):
        return Placeholder(name.replace("['", ".").replace("']", ""))
    raise AttributeError(f"'dict' object has no attribute {name.rpartition('.')[2]!r}")


def _template_reads_attribute(depth: int) -> bool:
    """Whether the frame `depth` calls up is a template's, and is running `value.name`."""
    frame = sys._getframe(depth)
    return support_of(frame) is not None and is_reading_attribute(frame)
