"""A loaded template, which can be rendered whole, included, or rendered one def at a time."""

from __future__ import annotations

import inspect
import re
from collections.abc import Mapping
from functools import lru_cache, partial
from types import ModuleType
from typing import TYPE_CHECKING, Any

from ..output import Buffer
from .cache import Cache
from .context import Context, capture, output_of
from .exceptions import NameConflictError
from .namespaces import Def, TemplateNamespace, link_ancestors

if TYPE_CHECKING:
    from ..lookup import Lookup


class Template:
    def __init__(self, lookup: Lookup, filename: str, uri: str) -> None:
        self.lookup = lookup
        self.filename = filename
        self.uri = uri
        self.module = ModuleType(_module_name(uri))
        self.cache = Cache()
        self._names = vars(self.module)
        self._names.update(_template_filename=filename, _template_uri=uri)

    @property
    def exports(self) -> list[str]:
        """The names of the top-level defs and named blocks, in order."""
        return list(self.module._exports)

    def has_def(self, name: str) -> bool:
        return f"render_{name}" in self._names

    def list_defs(self) -> list[str]:
        return sorted(["body", *self.exports])

    def get_def(self, name: str) -> DefTemplate:
        if not self.has_def(name):
            raise AttributeError(f"{self.uri} has no top-level def or block named {name!r}")
        return DefTemplate(self, name)

    def function(self, name: str) -> Def:
        """The generated function of a def, a block or `body`. Its first argument is a context."""
        function: Def = self._names[f"render_{name}"]
        return function

    def render(self, /, *args: object, **data: object) -> str:
        context = self.new_context(data)
        self.render_context(context, *args, **accepted_by(self.function("body"), data))
        return output_of(context).getvalue()

    render_unicode = render

    def render_context(self, context: Context, /, *args: object, **kwargs: object) -> None:
        context.state.lookup = self.lookup
        base = self.link(context)
        _run(
            partial(self.lookup.bind(base.template, "body", base.context), *args, **kwargs), context
        )

    def include(self, context: Context, arguments: Mapping[str, object]) -> None:
        base = self.link(context.outside_inheritance())
        from_context = _matching_parameters(base.template.function("body"), context.variables)
        self.lookup.bind(base.template, "body", base.context)(**{**from_context, **arguments})

    def new_context(self, data: Mapping[str, object]) -> Context:
        if reserved := self.lookup.reserved_names.intersection(data):
            raise NameConflictError(f"Mako reserves these names: {', '.join(sorted(reserved))}")
        context = Context(Buffer(self.lookup.log), **data)
        context.state.lookup = self.lookup
        return context

    def link(self, context: Context) -> TemplateNamespace:
        """Makes this template the context's `self`, and returns the base that it inherits from."""
        return link_ancestors(TemplateNamespace(f"self:{self.uri}", context, self))

    def find_parent(self, context: Context) -> Template | None:
        find = self._names.get("__find_parent")
        if not find:
            return None
        self.declare_namespaces(context)
        parent: Template | None = find(context, self)
        return parent

    def declare_namespaces(self, context: Context) -> None:
        if declare := self._names.get("__declare_namespaces"):
            declare(context)


class DefTemplate:
    """One def or block, to be rendered alone."""

    def __init__(self, parent: Template, name: str) -> None:
        self.parent = parent
        self.name = name
        self.callable_ = parent.function(name)

    def render(self, /, *args: object, **data: object) -> str:
        context = self.parent.new_context(data)
        self.render_context(context, *args, **accepted_by(self.callable_, data))
        return output_of(context).getvalue()

    render_unicode = render

    def render_context(self, context: Context, /, *args: object, **kwargs: object) -> None:
        lookup = context.state.lookup = self.parent.lookup
        self.parent.link(context)
        _run(partial(lookup.bind(self.parent, self.name, context), *args, **kwargs), context)


def _run(render: Def, context: Context) -> None:
    """Generated code needs a `Buffer`, but a template may make a `Context` around any stream."""
    if isinstance(context.state.output, Buffer):
        render()
    else:
        context.write(capture(context, render))


@lru_cache(maxsize=256)
def _module_name(uri: str) -> str:
    return re.sub(r"\W", "_", uri)


def accepted_by(function: Def, data: Mapping[str, Any]) -> Mapping[str, Any]:
    """The items of `data` that the function can take as keyword arguments."""
    takes_anything = function.__code__.co_flags & inspect.CO_VARKEYWORDS
    return data if takes_anything else _matching_parameters(function, data)


def _matching_parameters(function: Def, data: Mapping[str, Any]) -> dict[str, Any]:
    code = function.__code__
    return {name: data[name] for name in code.co_varnames[1 : code.co_argcount] if name in data}
