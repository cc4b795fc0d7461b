from pyramid.events import BeforeRender, subscriber
from pyramid.renderers import render_to_response
from pyramid.view import view_config

from shop import helpers


@subscriber(BeforeRender)
def add_helpers(event):
    event["helpers"] = helpers


@view_config(renderer="home.mako")
def home(request):
    return {"greeting": "Welcome", "kind": "book"}


@view_config(name="item", renderer="catalog/item.plim")
def item(request):
    values = {"name": "Atlas"}
    values["cents"] = 1250
    return values


@view_config(name="row", renderer="parts/widgets#row.mako")
def row(request):
    return {"label": "Atlas"}


@view_config(name="admin", layout="admin", renderer="templates/catalog/stock.mako")
def stock(request):
    return {"count": 3}


@view_config(name="receipt")
def receipt(request):
    return render_to_response("receipt.txt", {"total": 1250}, request=request)


@view_config(name="help", renderer="helpdesk:templates/help.mako")
def help_page(request):
    return {}


def about(request):
    return {"founded": 1999}
