from django.urls import path

from grader.moodle import views

app_name = "moodle"
urlpatterns = [path("courses/<int:course_id>/bank/<slug:key>/moodle/", views.export, name="export")]
