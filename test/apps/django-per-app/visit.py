"""Asks for every page."""

import os

import django
from django.test import Client

os.environ["DJANGO_SETTINGS_MODULE"] = "intranet.settings"
django.setup()
for page in ["/wiki", "/forum"]:
    assert Client().get(page).status_code == 200, page
