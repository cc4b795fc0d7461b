from blog import views as blog
from django.urls import path
from store import views as store

urlpatterns = [
    path("", blog.index),
    path("post", blog.post),
    path("plain", blog.plain),
    path("product", store.product),
]
