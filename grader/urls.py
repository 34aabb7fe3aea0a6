"""Each app names its own routes in full."""

from django.urls import include, path

APPS = (
    "home accounts jobs worksheets courses bank assignments sheets gradebook exams "
    "operations lti moodle api"
)

urlpatterns = [path("", include(f"grader.{app}.urls")) for app in APPS.split()]
