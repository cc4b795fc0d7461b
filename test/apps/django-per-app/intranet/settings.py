import os

BASE_DIR = os.path.dirname(os.path.dirname(__file__))
SECRET_KEY = "only for the tests"
ALLOWED_HOSTS = ["testserver"]
ROOT_URLCONF = "intranet.urls"
INSTALLED_APPS = ["wiki", "forum"]
SHARED_TEMPLATES = os.path.join(BASE_DIR, "layouts")
