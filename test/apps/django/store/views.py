from django.http import HttpResponse
from django.template.loader import get_template


def product(request):
    template = get_template("store/product.html")
    return HttpResponse(template.render({"price": 12}, request))
