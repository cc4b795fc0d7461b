from flask import Blueprint
from flask_mako import render_template

blueprint = Blueprint("account", __name__, template_folder="pages")


@blueprint.route("/account")
def profile():
    return render_template("account/profile.html", name="Ada")
