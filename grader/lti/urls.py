from django.urls import path

from grader.lti.views import course, launching, platforms

app_name = "lti"

LINK = "courses/<int:course_id>/moodle/<int:link_id>/"
urlpatterns = [
    path("lti/", platforms.index, name="index"),
    path("lti/platforms/new/", platforms.edit, name="register"),
    path("lti/platforms/<int:platform_id>/", platforms.edit, name="platform"),
    path("lti/keys/", platforms.keys, name="keys"),
    path("lti/login/", launching.login, name="login"),
    path("lti/launch/", launching.launch, name="launch"),
    path("lti/enter/<slug:ticket>/", launching.enter, name="enter"),
    path("lti/pick/<slug:ticket>/", launching.pick, name="pick"),
    path("courses/<int:course_id>/moodle/", course.overview, name="course"),
    path(LINK, course.manage, name="manage"),
    path(LINK + "people/", course.seats, name="people"),
]
