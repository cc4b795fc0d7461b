import os

BASE_DIR = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
SECRET_KEY = "only for the tests"
ALLOWED_HOSTS = ["testserver"]
DEFAULT_CONTENT_TYPE = "text/html"
ROOT_URLCONF = "campus.urls"
INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django_mako_plus",
    "homepage",
    "polls",
]
MIDDLEWARE = ["django_mako_plus.RequestInitMiddleware"]

TEMPLATES = [
    {
        "NAME": "django_mako_plus",
        "BACKEND": "django_mako_plus.MakoTemplates",
        "OPTIONS": {"TEMPLATES_DIRS": [os.path.join(BASE_DIR, "common")]},
    },
]
