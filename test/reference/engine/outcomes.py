"""Reads a JSON list of sites, and prints what the real Mako makes of each one's `main.mako`."""

import json
import sys
import warnings

from mako.cache import CacheImpl, register_plugin
from mako.lookup import TemplateLookup


class MemoryCache(CacheImpl):
    def __init__(self, cache):
        super().__init__(cache)
        self.values = {}

    def get_or_create(self, key, creation_function, **options):
        if key not in self.values:
            self.values[key] = creation_function()
        return self.values[key]

    def get(self, key, **options):
        return self.values.get(key)


class Lookup(TemplateLookup):
    """Compiles a template when it is first asked for, as a lookup on disk does."""

    def __init__(self, files, **options):
        super().__init__(cache_impl="memory", **options)
        self.files = files

    def get_template(self, uri):
        name = uri.lstrip("/")
        if name in self.files and f"/{name}" not in self._collection:
            self.put_string(f"/{name}", self.files[name])
        return super().get_template(f"/{name}")


def outcome(files, data, settings):
    lookup = Lookup(
        files,
        default_filters=settings.get("defaultFilters"),
        buffer_filters=settings.get("bufferFilters", ()),
        strict_undefined=settings.get("strictUndefined", False),
    )
    try:
        return {"output": lookup.get_template("main.mako").render(**data)}
    except Exception as error:
        return {"error": type(error).__name__}


warnings.simplefilter("ignore")
register_plugin("memory", __name__, "MemoryCache")
outcomes = [outcome(**site) for site in json.load(sys.stdin)]
json.dump(outcomes, sys.__stdout__)
