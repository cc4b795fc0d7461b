from django.shortcuts import render
from django.template.response import TemplateResponse


def index(request):
    return render(request, "blog/index.html", {"posts": ["First"]})


def post(request):
    return TemplateResponse(request, "blog/post.html", context={"title": "First"})


def plain(request):
    return render(request, "blog/plain.html", {"title": "Django's own"})
