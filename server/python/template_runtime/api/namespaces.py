"""What `self`, `caller` and the name of a `<%namespace>` are."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, partial
from types import ModuleType
from typing import TYPE_CHECKING, Any

from .cache import Cache
from .context import Context

if TYPE_CHECKING:
    from .template import Template

Def = Callable[..., object]


class Namespace:
    """Holds the defs written inside a tag. A def cannot have the name of a member defined here."""

    template: Any = None
    module: ModuleType | None = None
    filename: str | None = None
    uri: str | None = None

    def __init__(self, name: str, context: Context, callables: Iterable[Def] = ()) -> None:
        self.name = name
        self.context = context
        self.callables = {function.__name__: function for function in callables}
        self.inherits: TemplateNamespace | None = None

    @cached_property
    def attr(self) -> _ModuleAttributes:
        return _ModuleAttributes(self)

    @property
    def cache(self) -> Cache:
        cache: Cache = self.template.cache
        return cache

    def get_cached(self, key: object, **options: object) -> object:
        return self.cache.get(key, **options)

    def get_template(self, uri: str) -> Template:
        return self.context.lookup.find(uri, self.template)

    def get_namespace(self, uri: str) -> Namespace:
        known: dict[object, Namespace] = self.context.namespaces
        if (self, uri) not in known:
            namespace = TemplateNamespace(uri, self.context._copy(), self.get_template(uri))
            namespace._link()
            known[self, uri] = namespace
        return known[self, uri]

    def include_file(self, uri: str, **arguments: object) -> None:
        self.get_template(uri).include(self.context, arguments)

    def __getattr__(self, name: str) -> Any:
        for namespace in self._chain():
            member = (
                vars(namespace).get(name) or namespace.callables.get(name) or namespace._find(name)
            )
            if member is not None:
                setattr(self, name, member)
                return member
        return self.context.lookup.missing_member(self, name)

    def _chain(self) -> list[Namespace]:
        chain = [self]
        while parent := chain[-1].inherits:
            chain.append(parent)
        return chain

    def _find(self, name: str) -> Def | None:
        """A member that is neither written inside the tag nor inherited."""
        return None

    def _exported_names(self) -> Iterable[str]:
        return ()

    @cached_property
    def _everything(self) -> dict[str, object]:
        """What `import="*"` brings, which is nothing inherited."""
        return {**self.callables, **{name: self._find(name) for name in self._exported_names()}}


class TemplateNamespace(Namespace):
    template: Template

    def __init__(
        self, name: str, context: Context, template: Template, callables: Iterable[Def] = ()
    ) -> None:
        super().__init__(name, context, callables)
        self.template = template
        self.module = template.module
        self.filename = template.filename
        self.uri = template.uri

    def _link(self) -> TemplateNamespace:
        """Becomes `self`, builds the inheritance chain, and returns the base at the end of it."""
        self.context._data.update(self=self, local=self)
        child, base = None, self
        while parent := base.template.find_parent(base.context):
            if len(self._chain()) > _LONGEST_CHAIN:
                raise RecursionError(f"{parent.uri} inherits from itself")
            context = base.context._locals({"next": base})
            child, base = base, TemplateNamespace(f"self:{parent.uri}", context, parent)
            child.inherits = child.context._data["parent"] = context._data["local"] = base
        if child:
            # Mako gives the base's namespaces the context of its child.
            base.template.declare_namespaces(child.context)
        return base

    def _find(self, name: str) -> Def | None:
        if not self.template.has_def(name):
            return None
        return self.context.lookup.bind(self.template, name, self.context)

    def _exported_names(self) -> Iterable[str]:
        return self.template.exports


class ModuleNamespace(Namespace):
    def __init__(
        self, name: str, context: Context, module: ModuleType, callables: Iterable[Def] = ()
    ) -> None:
        super().__init__(name, context, callables)
        self.module = module
        self.filename = getattr(module, "__file__", None)

    def _find(self, name: str) -> Def | None:
        if not hasattr(self.module, name):
            return None
        return partial(getattr(self.module, name), self.context)

    def _exported_names(self) -> Iterable[str]:
        public = (name for name in dir(self.module) if not name.startswith("_"))
        return [name for name in public if callable(getattr(self.module, name))]


_LONGEST_CHAIN = 200


class _ModuleAttributes:
    """`self.attr`: the names that `<%! %>` defines, along the inheritance chain."""

    def __init__(self, namespace: Namespace) -> None:
        self.__namespace = namespace

    def __getattr__(self, name: str) -> Any:
        for namespace in self.__namespace._chain():
            if hasattr(namespace.module, name):
                return getattr(namespace.module, name)
        return self.__namespace.context.lookup.missing_member(self.__namespace, f"attr.{name}")
