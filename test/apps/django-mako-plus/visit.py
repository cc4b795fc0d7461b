"""Asks for every page."""

import os

import django
from django.test import Client

os.environ["DJANGO_SETTINGS_MODULE"] = "campus.settings"
django.setup()
for page in ["/homepage/index", "/polls/index"]:
    assert Client().get(page).status_code == 200, page
