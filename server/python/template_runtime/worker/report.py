"""Builds the server's reply for a finished render: the output, and where it came from."""

from __future__ import annotations

import base64
from typing import Any

from preview.placeholder_names import find_placeholders

from ..failures import Json
from ..output import Buffer, Origin
from ..source_marks import segments_of


def report(buffer: Buffer, job: Json) -> Json:
    """Offsets count code points."""
    output = buffer.getvalue()
    sources: list[int] = []
    marks: list[list[Any]] = []
    if job["trace"] or buffer.log.has_marks:
        for start, end, program, where, skipped in segments_of(buffer):
            if isinstance(where, Origin) and where.kind != "line":
                marks.append([where.kind, start, end, where.number])
            elif program and job["trace"]:
                site = where if isinstance(where, int) else -where.number
                sources += (start, end, program.id, site, skipped)
    if job["placeholders"]:
        marks += (["placeholder", start, end, 0] for start, end in find_placeholders(output))
    result: Json = {
        "output": output,
        "sources": sources,
        "marks": marks,
        "failures": buffer.log.failures,
    }
    if encoding := job["settings"].get("outputEncoding"):
        errors = job["settings"]["encodingErrors"]
        # The encoding may lack the characters of our own marks, which must not fail the render.
        errors = "replace" if marks and errors == "strict" else errors
        result["bytes"] = base64.b64encode(output.encode(encoding, errors)).decode()
    return result
