from django.urls import URLPattern, URLResolver, include, path

from grader.courses.views import course, importing, joining, people

app_name = "courses"

_member = [
    path("", people.member, name="member"),
    path("remove/", people.set_active, {"active": False}, name="remove"),
    path("restore/", people.set_active, {"active": True}, name="restore"),
    path("password/", people.reset_password, name="reset_password"),
]
_course: list[URLPattern | URLResolver] = [
    path("", course.first_page, name="course"),
    path("settings/", course.settings, name="settings"),
    path("copy/", course.copy, name="copy"),
    path("code/", course.new_code, name="new_code"),
    path("people/", people.people, name="people"),
    path("people/add/", people.add, name="add"),
    path("people/slips/", people.slips, name="slips"),
    path("people/import/", importing.upload, name="import"),
    path("people/import/<int:roster_id>/", importing.preview, name="preview"),
    path("people/<int:member_id>/", include(_member)),
]
urlpatterns = [
    path("join/", joining.code, name="code"),
    path("join/<str:code>/", joining.join, name="join"),
    path("courses/new/", course.create, name="create"),
    path("courses/<int:course_id>/", include(_course)),
]
