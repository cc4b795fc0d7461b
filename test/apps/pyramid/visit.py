"""Asks for every page."""

import sys
from pathlib import Path

from pyramid.paster import get_app
from webob import Request

here = Path(__file__).parent
sys.path.insert(0, str(here / "src"))
app = get_app(str(here / "development.ini"))
for page in ["", "item", "row", "about", "admin", "receipt", "help"]:
    assert Request.blank(f"/{page}").get_response(app).status_code == 200, page
