"""The `__mako` helpers for a render with placeholders, which carry on after a statement fails."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from functools import partial
from types import FrameType
from typing import Any, NamedTuple

from preview.placeholder import Placeholder
from preview.placeholder_names import mentions_placeholder

from ..api.context import Context, capture, output_of
from ..api.exceptions import TemplateLookupException
from ..api.markup import Markup
from ..api.namespaces import Def, Namespace
from ..api.template import Template
from ..output import Buffer
from ..program import Program
from ..support import Decorator, Support
from .names import AMBIGUOUS_BUILTINS, PlaceholderOrBuiltin, panel_function, placeholders_for
from .recovery import Recovery, is_due_to_missing_data


class Reference(NamedTuple):
    """The value of a `file` attribute, and the index of its place in the template."""

    value: object
    site: int


class ForgivingSupport(Support):
    def __init__(self, template: Template, program: Program, recovery: Recovery) -> None:
        super().__init__(template, program)
        self._recovery = recovery

    def recover(self, site: int) -> None:
        """Handles the exception of a statement, and prints a placeholder or a marker for it."""
        is_missing = self._handle_error(site, sys._getframe(1))
        buffer = _output_in(sys._getframe(1))
        if is_missing and buffer and self.program.texts[site]:
            buffer.add(self._placeholder_for(site), self.program, site)

    def recover_names(self, site: int, *names: str) -> list[object]:
        """Handles the exception of an assignment, and returns a value for each of its names."""
        self._handle_error(site, sys._getframe(1))
        variables = sys._getframe(1).f_locals
        return [variables[name] if name in variables else Placeholder(name) for name in names]

    def condition(self, site: int, evaluate: Callable[[], object]) -> object:
        try:
            return evaluate()
        except Exception:
            self._handle_error(site, sys._getframe(1))
            return self._placeholder_for(site)

    def iterable(self, site: int, evaluate: Callable[[], Any]) -> object:
        try:
            value = evaluate()
        except Exception:
            self._handle_error(site, sys._getframe(1))
            return self._placeholder_for(site)
        return (
            self._placeholder_for(site)
            if value is None and not self._recovery.is_suspended
            else value
        )

    def unguarded(self) -> AbstractContextManager[None]:
        return self._recovery.suspended()

    def filter(self, function: object) -> object:
        """Replaces a missing filter by `str`, since no other filter may make text of the value."""
        return _as_text if isinstance(function, Placeholder) else function

    def decorator(self, decorate: Decorator, context: Context | None = None) -> Decorator:
        if isinstance(decorate, Placeholder):
            return lambda function: function
        return super().decorator(decorate, context)

    def show_content(self, result: object) -> object:
        """A def that is missing shows the content that it was called with, after its name."""
        context: Context = sys._getframe(1).f_locals["context"]
        content: Any = context.caller_stack.nextcaller
        if not isinstance(result, Placeholder) or not content:
            return result
        context.caller_stack.nextcaller = None
        context.write(result)
        for function in content.callables.values():
            function(**placeholders_for(function, 0))
        return ""

    def unset_variable(self, context: Context, name: str) -> object:
        if name == "panel":
            return panel_function(partial(self._panel, context))
        if name in AMBIGUOUS_BUILTINS:
            return PlaceholderOrBuiltin(name)
        return super().unset_variable(context, name)

    def reference(self, site: int, evaluate: Callable[[], object]) -> Reference:
        try:
            return Reference(evaluate(), site)
        except Exception as error:
            if not is_due_to_missing_data(error):
                self._recovery.print_marker(error, None, (self, site))
            return Reference(self._placeholder_for(site), site)

    def find(self, file: Reference) -> Template:
        """If a computed name matches no file, uses the template that static analysis suggests."""
        if not self._is_computed(file):
            return super().find(file.value)
        program = None
        if isinstance(file.value, str) and not mentions_placeholder(file.value):
            program = self.lookup.programs.resolve(self.template.filename, file.value)
        program = program or self.lookup.programs.candidate(self.program, file.site)
        if not program:
            raise TemplateLookupException(f"Cannot find the template {file.value!r}")
        return self.lookup.load(program)

    def parent(self, file: Reference) -> Template | None:
        try:
            return None if file.value is None else self.find(file)
        except TemplateLookupException as error:
            # A page that loses its layout needs a marker. A namespace shows placeholders instead.
            if not is_due_to_missing_data(error) and not self._recovery.is_opening_namespace:
                self._recovery.print_marker(error, None, (self, file.site))
            return None

    def include(self, context: Context, file: Reference, /, **arguments: object) -> None:
        try:
            template = self.find(file)
        except TemplateLookupException:
            if self._recovery.is_suspended:
                raise
            output_of(context).add(self._placeholder_for(file.site), self.program, file.site)
        else:
            template.include(context, arguments)

    def open_namespace(
        self, context: Context, name: str, file: Any, module: str | None, defs: Iterable[Def]
    ) -> Namespace:
        """A namespace that cannot be opened keeps its inline defs. The rest are placeholders."""
        was_opening, self._recovery.is_opening_namespace = self._recovery.is_opening_namespace, True
        try:
            return super().open_namespace(context, name, file, module, defs)
        except Exception as error:
            self._recovery.take_error(sys._getframe(2))
            if not isinstance(error, TemplateLookupException) and not is_due_to_missing_data(error):
                self._recovery.print_marker(error, None, (self, name))
            return Namespace(name, context, defs)
        finally:
            self._recovery.is_opening_namespace = was_opening

    def imported_member(self, namespace: Namespace, name: str) -> object:
        return getattr(namespace, name) if hasattr(namespace, name) else Placeholder(name)

    def _handle_error(self, site: int, frame: FrameType) -> bool:
        """Returns whether missing data caused the current exception. If not, prints a marker."""
        error = self._recovery.take_error(frame)
        if is_due_to_missing_data(error):
            return True
        self._recovery.print_marker(error, _output_in(frame), (self, site))
        return False

    def _placeholder_for(self, site: int) -> Placeholder:
        return Placeholder.for_code(self.program.texts[site])

    def _is_computed(self, file: Reference) -> bool:
        return "${" in self.program.texts[file.site]

    def _panel(self, context: Context, name: object, arguments: Mapping[str, object]) -> object:
        program = self.lookup.programs.panel(self.template.filename, str(name))
        if not program:
            return Placeholder("panel")(name)
        return Markup(
            capture(context, self.lookup.load(program).include, context.extended(arguments), {})
        )


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else str(value)


def _output_in(frame: FrameType) -> Buffer | None:
    """The buffer that a frame prints to. Module-level code has none."""
    context = frame.f_locals.get("context")
    return output_of(context) if isinstance(context, Context) else None
