import os

from django.apps import apps
from django.conf import settings
from django.http import HttpResponse
from mako.lookup import TemplateLookup


def render_page(app, name, **values):
    own = os.path.join(apps.get_app_config(app).path, "templates")
    lookup = TemplateLookup([own, settings.SHARED_TEMPLATES], default_filters=["h"])
    return HttpResponse(lookup.get_template(name).render(**values))
