"""Runs the Python that `compiler/codegen` generates.

`api` is what templates can import and use. `forgiving` renders with placeholders for missing data.
`worker` takes jobs from the server's `render/builtin`.
"""
