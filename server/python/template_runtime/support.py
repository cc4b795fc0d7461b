"""The helpers that a template's generated code calls, through its global `__mako`."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

from .api.context import BUILTINS, UNDEFINED, Capture, Context
from .api.loops import LoopStack
from .api.namespaces import (
    Def,
    ModuleNamespace,
    Namespace,
    TemplateNamespace,
    link_ancestors,
    star_import,
)
from .api.template import Template
from .output import Buffer, Writers
from .program import Program

Decorator = Callable[[Def], Def]


class Support:
    capture = Capture
    loops = LoopStack

    def __init__(self, template: Template, program: Program) -> None:
        self.template = template
        self.program = program
        self.lookup = template.lookup

    def writers(self, context: Context) -> Writers:
        output: Buffer = context.state.output
        return output.writers(self.program)

    def variable(self, context: Context, name: str, imported: Mapping[str, object] = {}) -> object:
        if name in imported:
            return imported[name]
        if name in context.variables:
            return context.variables[name]
        return self.unset_variable(context, name)

    def unset_variable(self, context: Context, name: str) -> object:
        return BUILTINS[name] if name in BUILTINS else self.lookup.missing_variable(name)

    def pick(self, *names: str) -> dict[str, object]:
        """The calling function's variables of these names, without those that are unbound."""
        variables = sys._getframe(1).f_locals
        return {name: variables[name] for name in names if name in variables}

    def declare_namespace(
        self,
        context: Context,
        name: str,
        file: Any = UNDEFINED,
        module: str | None = None,
        defs: Iterable[Def] = (),
        inheritable: bool = False,
    ) -> None:
        namespace = self.open_namespace(context.outside_inheritance(), name, file, module, defs)
        if inheritable:
            setattr(context["self"], name, namespace)
        context.namespaces[self.template, name] = namespace

    def open_namespace(
        self, context: Context, name: str, file: Any, module: str | None, defs: Iterable[Def]
    ) -> Namespace:
        if module is not None:
            return ModuleNamespace(name, context, importlib.import_module(module), defs)
        if file is UNDEFINED:
            return Namespace(name, context, defs)
        namespace = TemplateNamespace(name, context, self.find(file), defs)
        link_ancestors(namespace)
        return namespace

    def namespace(self, context: Context, name: str) -> Namespace:
        """The first use of any of a template's namespaces opens them all."""
        opened: dict[object, Namespace] = context.state.namespaces
        if (self.template, name) not in opened:
            self.template.declare_namespaces(context)
        return opened[self.template, name]

    def import_from(self, context: Context, namespace_name: str, *names: str) -> dict[str, object]:
        namespace = self.namespace(context, namespace_name)
        members: dict[str, object] = {}
        for name in names:
            members |= (
                star_import(namespace)
                if name == "*"
                else {name: self.imported_member(namespace, name)}
            )
        return members

    def imported_member(self, namespace: Namespace, name: str) -> object:
        return getattr(namespace, name)

    def find(self, file: Any) -> Template:
        return self.lookup.find(file, self.template)

    def parent(self, file: Any) -> Template | None:
        return None if file is None else self.find(file)

    def include(self, context: Context, file: Any, /, **arguments: object) -> None:
        self.find(file).include(context, arguments)

    def places_block(self, context: Context, name: str) -> bool:
        """Whether to print a block here. It is printed by the base-most template that has it."""
        return not hasattr(context.variables.get("parent"), name)

    @contextmanager
    def calling(self, context: Context, content: Iterable[Def]) -> Iterator[None]:
        """Offers a call tag's content to the def that is called next."""
        context.caller_stack.nextcaller = Namespace("caller", context, content)
        try:
            yield
        finally:
            context.caller_stack.nextcaller = None

    def decorator(self, decorate: Decorator, context: Context | None = None) -> Decorator:
        """Adapts `decorator=`, which wraps a def without a context in a function that takes one."""
        if context is not None:
            return lambda function: _with_context(decorate(function), context)
        return partial(_decorate_at_each_call, decorate)


def _with_context(decorated: Def, context: Context) -> Def:
    # The name matters: in Mako, `caller` and namespaces list a decorated def as `go`.
    def go(*args: object, **kwargs: object) -> object:
        return decorated(context, *args, **kwargs)

    return go


def _decorate_at_each_call(decorate: Decorator, function: Def) -> Def:
    def decorated(context: Context, *args: object, **kwargs: object) -> object:
        def bound(*args: object, **kwargs: object) -> object:
            return function(context, *args, **kwargs)

        bound.__name__ = function.__name__.removeprefix("render_")
        return decorate(bound)(context, *args, **kwargs)

    vars(decorated)["__wrapped__"] = function
    return decorated
