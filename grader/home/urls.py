from django.urls import path

from grader.home import views

app_name = "home"
urlpatterns = [path("", views.home, name="home")]
