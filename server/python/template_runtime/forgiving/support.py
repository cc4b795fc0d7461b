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
from .names import AMBIGUOUS_BUILTINS, PlaceholderOrBuiltin, panel_function, stand_ins_for
from .recovery import Recovery, is_lack_of_data


class Reference(NamedTuple):
    """A `file` attribute."""

    value: object
    site: int


class ForgivingSupport(Support):
    def __init__(self, template: Template, program: Program, recovery: Recovery) -> None:
        super().__init__(template, program)
        self._recovery = recovery

    def recover(self, site: int) -> None:
        """Called while handling what the statement at a site raised."""
        is_missing = self._absorb(site, sys._getframe(1))
        buffer = _output_in(sys._getframe(1))
        if is_missing and buffer and self.program.texts[site]:
            buffer.add(self._stand_in(site), self.program, site)

    def recover_names(self, site: int, *names: str) -> list[object]:
        """The same for a statement that assigns: gives a value to each name that has none."""
        self._absorb(site, sys._getframe(1))
        variables = sys._getframe(1).f_locals
        return [variables[name] if name in variables else Placeholder(name) for name in names]

    def condition(self, site: int, evaluate: Callable[[], object]) -> object:
        try:
            return evaluate()
        except Exception:
            self._absorb(site, sys._getframe(1))
            return self._stand_in(site)

    def iterable(self, site: int, evaluate: Callable[[], Any]) -> object:
        try:
            value = evaluate()
        except Exception:
            self._absorb(site, sys._getframe(1))
            return self._stand_in(site)
        return self._stand_in(site) if value is None and not self._recovery.is_suspended else value

    def unguarded(self) -> AbstractContextManager[None]:
        return self._recovery.suspended()

    def filter(self, function: object) -> object:
        """A filter that is missing lets the text through. It may be the one that makes text."""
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
            function(**stand_ins_for(function, 0))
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
            if not is_lack_of_data(error):
                self._recovery.print_marker(error, None, (self, site))
            return Reference(self._stand_in(site), site)

    def find(self, file: Reference) -> Template:
        """Where a name is computed and leads nowhere, takes the one that analysis found."""
        if not self._is_computed(file):
            return super().find(file.value)
        program = None
        if isinstance(file.value, str) and not mentions_placeholder(file.value):
            program = self.library.programs.resolve(self.template.filename, file.value)
        program = program or self.library.programs.candidate(self.program, file.site)
        if not program:
            raise TemplateLookupException(f"Cannot find the template {file.value!r}")
        return self.library.load(program)

    def parent(self, file: Reference) -> Template | None:
        try:
            return None if file.value is None else self.find(file)
        except TemplateLookupException as error:
            # A namespace's members stand in, but nothing else would tell why a page has no layout.
            if not is_lack_of_data(error) and not self._recovery.is_opening_namespace:
                self._recovery.print_marker(error, None, (self, file.site))
            return None

    def include(self, context: Context, file: Reference, /, **arguments: object) -> None:
        try:
            template = self.find(file)
        except TemplateLookupException:
            if self._recovery.is_suspended:
                raise
            output_of(context).add(self._stand_in(file.site), self.program, file.site)
        else:
            template.include(context, arguments)

    def open_namespace(
        self, context: Context, name: str, file: Any, module: str | None, defs: Iterable[Def]
    ) -> Namespace:
        """One that cannot be opened has only its inline defs, and its other members stand in."""
        was_opening, self._recovery.is_opening_namespace = self._recovery.is_opening_namespace, True
        try:
            return super().open_namespace(context, name, file, module, defs)
        except Exception as error:
            self._recovery.claim(sys._getframe(2))
            if not isinstance(error, TemplateLookupException) and not is_lack_of_data(error):
                self._recovery.print_marker(error, None, (self, name))
            return Namespace(name, context, defs)
        finally:
            self._recovery.is_opening_namespace = was_opening

    def imported_member(self, namespace: Namespace, name: str) -> object:
        return getattr(namespace, name) if hasattr(namespace, name) else Placeholder(name)

    def _absorb(self, site: int, frame: FrameType) -> bool:
        """Marks the exception being handled, unless it comes of missing data. Tells if it does."""
        error = self._recovery.claim(frame)
        if is_lack_of_data(error):
            return True
        self._recovery.print_marker(error, _output_in(frame), (self, site))
        return False

    def _stand_in(self, site: int) -> Placeholder:
        return Placeholder.for_code(self.program.texts[site])

    def _is_computed(self, file: Reference) -> bool:
        return "${" in self.program.texts[file.site]

    def _panel(self, context: Context, name: object, arguments: Mapping[str, object]) -> object:
        program = self.library.programs.panel(self.template.filename, str(name))
        if not program:
            return Placeholder("panel")(name)
        return Markup(
            capture(context, self.library.load(program).include, context.extended(arguments), {})
        )


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else str(value)


def _output_in(frame: FrameType) -> Buffer | None:
    """Module-level code has none."""
    context = frame.f_locals.get("context")
    return output_of(context) if isinstance(context, Context) else None
