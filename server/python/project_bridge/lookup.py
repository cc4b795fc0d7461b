"""A Mako lookup that gets its templates from the server, which has unsaved edits too."""

from __future__ import annotations

from typing import Any

from .channel import Channel
from .positions import Positions
from .preprocessors import load_preprocessor


class Lookup:
    def __init__(self, channel: Channel, options: dict[str, Any], preprocessor: str | None) -> None:
        #: By path, for each template that got as far as being Mako text.
        self.positions: dict[str, Positions] = {}
        self.plim_texts: dict[str, str] = {}
        #: The paths of the templates that are being compiled, or that failed to.
        self.compiling: list[str] = []
        #: Has the name that Mako's `TemplateLookup` gives it, since templates can read it.
        self.template_args = options
        self._channel = channel
        self._preprocessor = preprocessor
        self._templates: dict[str, Any] = {}
        self._paths: dict[str, str] = {}
        self._adjusted: dict[tuple[str, str | None], str] = {}
        self._entry = ""

    def open(self, entry: str) -> Any:
        self._entry = entry
        self._follow_code_generation()
        return self._template(entry)

    def mako_text(self, path: str) -> str:
        return self._preprocess(path, self._channel.ask({"kind": "load", "path": path}))

    def adjust_uri(self, uri: str, relativeto: str | None) -> str:
        if (uri, relativeto) not in self._adjusted:
            path = self._resolve(self._paths.get(relativeto or "", self._entry), uri)
            self._adjusted[uri, relativeto] = self._template(path).uri
        return self._adjusted[uri, relativeto]

    def get_template(self, uri: str) -> Any:
        return self._template(self._paths.get(uri) or self._resolve_from_root(uri))

    def has_template(self, uri: str) -> bool:
        from mako.exceptions import TemplateLookupException

        try:
            self.get_template(uri)
        except TemplateLookupException:
            return False
        return True

    def _resolve_from_root(self, uri: str) -> str:
        from mako.exceptions import TemplateLookupException, TopLevelLookupException

        try:
            return self._resolve(self._entry, uri if ":" in uri else "/" + uri.lstrip("/"))
        except TemplateLookupException as error:
            raise TopLevelLookupException(str(error)) from None

    def _resolve(self, origin: str, reference: str) -> str:
        from mako.exceptions import TemplateLookupException

        # Indexing fails for a reference that is empty or no string, as it does in Mako.
        question = {"kind": "resolve", "from": origin, "reference": reference[0] + reference[1:]}
        path: str | None = self._channel.ask(question)
        if path is None:
            raise TemplateLookupException(f"Can't locate template for uri {reference!r}")
        return path

    def _template(self, path: str) -> Any:
        from mako.template import Template

        if path not in self._templates:
            source = self._channel.ask({"kind": "load", "path": path})
            # Two roots may each hold a template of one name.
            uri = source["uri"] if self._paths.get(source["uri"], path) == path else path
            self._paths[uri] = path
            text = self._preprocess(path, source)
            self.positions[path] = Positions(text)
            self.compiling.append(path)
            self._templates[path] = Template(
                text, filename=path, uri=uri, lookup=self, **self.template_args
            )
            self.compiling.remove(path)
        return self._templates[path]

    def _preprocess(self, path: str, source: dict[str, Any]) -> str:
        text: str = source["text"]
        if source["language"] == "plim":
            preprocessor = load_preprocessor(self._preprocessor)
            self.plim_texts[path] = text
            self.compiling.append(path)
            text = preprocessor(text)
            if not isinstance(text, str):
                raise TypeError(f"The preprocessor returned {type(text).__name__}, not a string.")
            self.compiling.remove(path)
        return text

    def _follow_code_generation(self) -> None:
        """Patches Mako to record each line map, before a module's own code runs and can fail."""
        from mako import codegen

        generate = codegen.compile

        def generate_mapped(tree: Any, uri: str, *args: Any, **kwargs: Any) -> Any:
            positions = self.positions.get(self._paths.get(uri, ""))
            if positions is None:
                return generate(tree, uri, *args, **kwargs)
            positions.renumber(tree)
            source = generate(tree, uri, *args, **kwargs)
            positions.read_line_map(source)
            return source

        codegen.compile = generate_mapped
