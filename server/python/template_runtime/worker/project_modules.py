"""Lets templates import the project's modules, which stay loaded until one of them changes."""

from __future__ import annotations

import importlib.machinery
import os
import shutil
import sys
from functools import lru_cache

_STANDARD_PATH = [folder for folder in sys.path if folder]
#: An in-memory bytecode cache. It saves recompiling a module whose import fails each time.
_BYTECODE = "/lib/python-bytecode"


def prepare(folders: list[str], have_changed: bool) -> None:
    sys.path[:] = [*folders, *_STANDARD_PATH]
    sys.pycache_prefix = _BYTECODE
    sys.dont_write_bytecode = False
    if have_changed:
        _forget_modules()
        _working_folder.cache_clear()
    # A template may have changed the working directory. Check first, since `chdir` reads the disk.
    if os.getcwd() != (folder := _working_folder(*folders)):
        os.chdir(folder)


@lru_cache(maxsize=1)
def _working_folder(*folders: str) -> str:
    return next(filter(os.path.isdir, folders), "/")


def _forget_modules() -> None:
    for name in [name for name, module in list(sys.modules.items()) if _is_from_project(module)]:
        del sys.modules[name]
    shutil.rmtree(_BYTECODE, ignore_errors=True)
    for folder in [folder for folder in sys.path_importer_cache if not _is_standard(folder)]:
        del sys.path_importer_cache[folder]


def _is_from_project(module: object) -> bool:
    spec = getattr(module, "__spec__", None)
    if spec is None:
        return False
    if spec.has_location:
        return not _is_standard(spec.origin)
    return isinstance(spec.loader, importlib.machinery.NamespaceLoader)


def _is_standard(path: str) -> bool:
    return path.startswith("/lib/python")
