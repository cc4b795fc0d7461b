"""Runs the Python that `compiler/codegen` generates.

`api` is what templates can import and touch, `forgiving` is what placeholders change, and `worker`
talks to `render/builtin`.
"""
