import flask
from flask_mako import MakoTemplates, render_template
from plim import preprocessor

from .account import blueprint


def create_app():
    app = flask.Flask(__name__)
    MakoTemplates(app)
    app.config["MAKO_PREPROCESSOR"] = preprocessor
    app.config.update(MAKO_DEFAULT_FILTERS=["h"])
    app.register_blueprint(blueprint)

    @app.context_processor
    def add_owner():
        return {"owner": "Ada"}

    @app.route("/")
    def index():
        return render_template("index.html", entries=["Monday"])

    @app.route("/status")
    def status():
        return flask.render_template("status.html", healthy=True)

    return app
