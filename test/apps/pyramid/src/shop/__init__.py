from pyramid.config import Configurator


def main(global_config, **settings):
    config = Configurator(settings=settings)
    config.include("pyramid_mako")
    config.include("pyramid_layout")
    config.include("plim.adapters.pyramid_renderer")
    config.add_mako_renderer(".txt", settings_prefix="mail.")
    config.add_plim_renderer(".html", preprocessor="shop.syntax.preprocessor")
    config.add_static_view("static", "shop:static")
    config.add_panel("shop.panels.footer", "footer", renderer="panels/footer.plim")
    config.add_view("shop.views.about", name="about", renderer="about.html")
    config.override_asset("helpdesk:templates/contact.mako", "shop:overrides/phone.mako")
    config.scan(categories=["pyramid", "pyramid_layout"])
    return config.make_wsgi_app()
