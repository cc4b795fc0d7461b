from intranet.rendering import render_page


def index(request):
    return render_page("forum", "index.html", threads=9)
