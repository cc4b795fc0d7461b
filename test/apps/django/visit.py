"""Asks for every page."""

import os

import django
from django.test import Client

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
django.setup()
for page in ["/", "/post", "/product", "/plain"]:
    assert Client().get(page).status_code == 200, page
