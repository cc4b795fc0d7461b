"""Renders templates whose filters, `a` to `f`, each append their own name."""

import json
import sys

from mako.template import Template

FILTERS = [f"{name} = lambda text: text + {name!r}" for name in "abcdef"]

outputs = [
    Template(case["text"], default_filters=case["defaultFilters"], imports=FILTERS).render()
    for case in json.load(sys.stdin)
]
json.dump(outputs, sys.stdout)
