"""For each Plim source with a -md or -rest block, the HTML that the real Plim makes."""

import json
import sys

import plim

json.dump([plim.preprocessor(source) for source in json.load(sys.stdin)], sys.stdout)
