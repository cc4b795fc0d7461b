from intranet.rendering import render_page


def index(request):
    return render_page("wiki", "index.html", pages=4)
