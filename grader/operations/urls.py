from django.urls import path

from grader.operations import views

app_name = "operations"
urlpatterns = [
    path("status/", views.page, name="status"),
    path("status/jobs/<uuid:job_id>/retry/", views.retry_job, name="retry_job"),
    path("status/marking/retry/", views.retry_marking, name="retry_marking"),
]
