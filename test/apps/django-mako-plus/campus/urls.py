from django.urls import include, path

urlpatterns = [path("", include("django_mako_plus.urls"))]
