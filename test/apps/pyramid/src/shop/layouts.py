from pyramid_layout.layout import layout_config


@layout_config(template="layouts/site.mako")
class SiteLayout:
    title = "Shop"

    def __init__(self, context, request):
        self.home_url = request.application_url


@layout_config(name="admin", template="shop:templates/layouts/admin.mako")
class AdminLayout(SiteLayout):
    title = "Back office"
