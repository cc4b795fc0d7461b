from pathlib import Path

BASE_DIR = Path(__file__).resolve().parent.parent
SECRET_KEY = "only for the tests"
ALLOWED_HOSTS = ["testserver"]
ROOT_URLCONF = "portal.urls"

INSTALLED_APPS = ["store"]
INSTALLED_APPS += ["blog.apps.BlogConfig"]

TEMPLATES = [
    {
        "BACKEND": "django_mako.MakoEngine",
        "DIRS": [BASE_DIR / "shared"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": ["portal.processors.site"],
            "lookup": {"default_filters": ["h"]},
        },
    },
    {"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True},
]
