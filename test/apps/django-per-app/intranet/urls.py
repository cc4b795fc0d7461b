from django.urls import path
from forum import views as forum
from wiki import views as wiki

urlpatterns = [path("wiki", wiki.index), path("forum", forum.index)]
