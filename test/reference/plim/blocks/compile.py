"""For each Plim source with a block, the HTML that the real Plim makes, or its exception."""

import json
import logging
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import plim
from scss.grammar.expression import SassExpressionScanner


def mend_pyscss() -> None:
    """From 3.11, Python refuses a flag in the middle of a pattern. pyScss has one such pattern."""
    scanner: Any = SassExpressionScanner
    scanner._patterns = [
        (name, pattern.replace("((?i)opacity)", "(?i)(opacity)"))
        for name, pattern in scanner._patterns
    ]


def preprocess(source: str) -> dict[str, str]:
    try:
        return {"html": plim.preprocessor(source)}
    except Exception as error:
        return {"exception": f"{type(error).__name__}: {error}"}


logging.disable()
mend_pyscss()
sources: list[str] = json.load(sys.stdin)
# These two start Node for each block, which is most of their time.
starts_node = sources[0].startswith(("-coffee", "-stylus"))
with ThreadPoolExecutor(4 if starts_node else 1) as pool:
    json.dump(list(pool.map(preprocess, sources)), sys.stdout)
