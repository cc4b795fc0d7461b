"""Makes `import mako.runtime` and `import markupsafe` find this package's modules."""

from __future__ import annotations

import codecs
import sys
from types import ModuleType

from . import cache, context, exceptions, filters, loops, markup, namespaces

_RUNTIME = {
    context: (
        *("CallerStack", "Context", "STOP_RENDERING", "UNDEFINED", "Undefined"),
        *("capture", "supports_caller"),
    ),
    loops: ("LoopContext", "LoopStack"),
    namespaces: ("ModuleNamespace", "Namespace", "TemplateNamespace"),
}


def install() -> None:
    runtime = ModuleType("mako.runtime")
    for module, names in _RUNTIME.items():
        vars(runtime).update({name: getattr(module, name) for name in names})
    members = {"cache": cache, "exceptions": exceptions, "filters": filters, "runtime": runtime}
    mako = ModuleType("mako")
    vars(mako).update(members, __path__=[], __version__="1.4.1")
    sys.modules.update({f"mako.{name}": module for name, module in members.items()})
    sys.modules.update(mako=mako, markupsafe=markup)
    codecs.register_error("htmlentityreplace", filters.htmlentityreplace_errors)
