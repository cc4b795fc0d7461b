"""The entry point: `python project_bridge`. Any Python must be able to parse this file."""

import os
import sys

OLDEST_PYTHON = (3, 8)

if __name__ == "__main__":
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("This is Python " + sys.version.split()[0] + ".")

    package = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [entry for entry in sys.path if entry != package]
    sys.path.insert(0, os.path.dirname(package))

    from project_bridge.serve import serve

    # Our folder and our module names must not hide the project's.
    del sys.path[0]
    for name in [name for name in sys.modules if name.partition(".")[0] == "preview"]:
        del sys.modules[name]

    serve()
