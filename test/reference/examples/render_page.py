"""Renders a page from the disk. Reads `{roots, page}`, and prints the output or the exception."""

import json
import sys

from mako.lookup import TemplateLookup

request = json.load(sys.stdin)
try:
    output = TemplateLookup(request["roots"]).get_template(request["page"]).render()
except Exception as error:
    output = f"failed: {error!r}"
json.dump(output, sys.stdout)
