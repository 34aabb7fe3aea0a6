from django.urls import path

from grader.jobs import views

app_name = "jobs"
urlpatterns = [
    path("jobs/<uuid:job_id>/", views.page, name="job"),
    path("jobs/<uuid:job_id>/file/", views.download, name="download"),
    path("jobs/<uuid:job_id>/retry/", views.retry, name="retry"),
]
