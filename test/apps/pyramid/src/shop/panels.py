from pyramid_layout.panel import panel_config


@panel_config(name="navbar", renderer="panels/navbar.mako")
def navbar(context, request):
    return {"links": ["item", "about"]}


def footer(context, request):
    return {"year": 2001}
