"""What `<%namespace>` declares, and what `self`, `local`, `parent` and `next` are.

A def is reached as an attribute of its namespace. Any public name on these classes would hide a def
of that name, so they have only those that Mako documents, and the rest are functions.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from types import ModuleType
from typing import TYPE_CHECKING, Any

from .cache import Cache
from .context import Context
from .exceptions import TemplateLookupException, TopLevelLookupException

if TYPE_CHECKING:
    from .template import Template

Def = Callable[..., Any]

#: A template may be its own ancestor for a few rounds, when its `<%inherit>` is computed.
_MOST_ANCESTORS = 500


class Namespace:
    """Holds the defs that are written inside a tag. Subclasses add a template's or a module's."""

    inherits: TemplateNamespace | None = None
    template: Template | None = None
    module: ModuleType | None = None
    filename: str | None = None
    uri: str | None = None
    _star_import: dict[str, Def] | None = None

    def __init__(self, name: str, context: Context, callables: Iterable[Def] = ()) -> None:
        self.name = name
        self.context = context
        self._inline = {function.__name__: function for function in callables}

    def __getattr__(self, name: str) -> Any:
        for owner in _with_ancestors(self):
            if name in owner.__dict__:
                member = owner.__dict__[name]
            elif (member := owner._inline.get(name) or owner._bind(name)) is None:
                continue
            # From now on Python finds the member without calling this method.
            setattr(self, name, member)
            return member
        return self.context.lookup.missing_member(self, name)

    @property
    def callables(self) -> dict[str, Def] | tuple[()]:
        return self._inline or ()

    @cached_property
    def attr(self) -> _ModuleVariables:
        """Always the same object, because templates set attributes on it to share values."""
        return _ModuleVariables(self)

    @property
    def cache(self) -> Cache:
        if self.template is None:
            raise AttributeError("Only a template has a cache")
        return self.template.cache

    def get_cached(self, key: object, **options: object) -> object:
        return self.cache.get(key, **options)

    def get_template(self, uri: str) -> Template:
        """A relative `uri` starts at this namespace's template, or at the root if it has none."""
        try:
            return self.context.lookup.find(uri, self.template)
        except TopLevelLookupException as error:
            raise TemplateLookupException(*error.args) from None

    def get_namespace(self, uri: str) -> TemplateNamespace:
        opened: dict[object, TemplateNamespace] = self.context.namespaces
        if (self, uri) not in opened:
            context = self.context.with_variables(self.context.variables.copy())
            namespace = TemplateNamespace(uri, context, self.get_template(uri))
            link_ancestors(namespace)
            opened[self, uri] = namespace
        return opened[self, uri]

    def include_file(self, uri: str, **arguments: object) -> None:
        self.get_template(uri).include(self.context, arguments)

    def _bind(self, name: str) -> Def | None:
        """The template's or the module's function of this name, with the context filled in."""
        return None

    def _exported_names(self) -> Iterable[str]:
        return ()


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

    def _bind(self, name: str) -> Def | None:
        template = self.template
        return (
            template.lookup.bind(template, name, self.context) if template.has_def(name) else None
        )

    def _exported_names(self) -> Iterable[str]:
        return self.template.exports


class ModuleNamespace(Namespace):
    def __init__(
        self, name: str, context: Context, module: ModuleType, callables: Iterable[Def] = ()
    ) -> None:
        super().__init__(name, context, callables)
        self.module = module
        self.filename = getattr(module, "__file__", None)

    def _bind(self, name: str) -> Def | None:
        if not hasattr(self.module, name):
            return None
        return partial(getattr(self.module, name), self.context)

    def _exported_names(self) -> Iterable[str]:
        public = (name for name in dir(self.module) if not name.startswith("_"))
        return [name for name in public if callable(getattr(self.module, name))]


class _ModuleVariables:
    """`namespace.attr`: the names set in `<%! %>`, by a template or else by an ancestor."""

    def __init__(self, namespace: Namespace) -> None:
        self.__namespace = namespace

    def __getattr__(self, name: str) -> object:
        for namespace in _with_ancestors(self.__namespace):
            if hasattr(namespace.module, name):
                return getattr(namespace.module, name)
        return self.__namespace.context.lookup.missing_member(self.__namespace, f"attr.{name}")


def _with_ancestors(namespace: Namespace | None) -> Iterator[Namespace]:
    while namespace is not None:
        yield namespace
        namespace = namespace.inherits


def star_import(namespace: Namespace) -> dict[str, Def]:
    """What `import="*"` brings. It has no inherited defs, and a file's def hides an inline one."""
    if namespace._star_import is None:
        exported = {name: namespace._bind(name) for name in namespace._exported_names()}
        namespace._star_import = namespace._inline | {
            name: function for name, function in exported.items() if function
        }
    return namespace._star_import


def link_ancestors(namespace: TemplateNamespace) -> TemplateNamespace:
    """Makes the namespace its context's `self`, and follows `<%inherit>`. Returns the base.

    Each ancestor gets a namespace, and a context with its own `local`, `next` and `parent`.
    """
    namespace.context.variables.update(self=namespace, local=namespace)
    chain = [namespace]
    while template := chain[-1].template.find_parent(chain[-1].context):
        if len(chain) > _MOST_ANCESTORS:
            raise RecursionError(f"{template.uri} inherits from itself")
        child = chain[-1]
        context = child.context.extended({"next": child})
        parent = TemplateNamespace(f"self:{template.uri}", context, template)
        child.inherits = child.context.variables["parent"] = context.variables["local"] = parent
        chain.append(parent)
    if len(chain) > 1:
        # The base's `inheritable` namespaces must exist before any body runs. Mako opens them in
        # the context of the base's child.
        chain[-1].template.declare_namespaces(chain[-2].context)
    return chain[-1]
