from django.urls import path

from grader.worksheets import views

app_name = "worksheets"
urlpatterns = [path("worksheets/reading/", views.reading, name="reading")]
