from django.urls import include, path

from grader.gradebook.views import marks, queries, regrade, reports

app_name = "gradebook"

ASSIGNMENT = "assignments/<int:assignment_id>/"
in_course = [
    path("gradebook/", reports.gradebook, name="gradebook"),
    path(ASSIGNMENT + "export/", reports.export, name="export"),
    path(ASSIGNMENT + "analysis/", reports.analysis, name="analysis"),
    path(ASSIGNMENT + "flags/", reports.flags, name="flags"),
    path(ASSIGNMENT + "history/", reports.history, name="history"),
    path(ASSIGNMENT + "queries/", queries.queries, name="queries"),
    path(ASSIGNMENT + "regrade/", regrade.rules, name="regrade"),
    path(ASSIGNMENT + "regrade/<uuid:job_id>/", regrade.preview, name="preview"),
    path("problems/<int:variant_id>/override/", marks.override, name="override"),
    path("problems/<int:variant_id>/query/", queries.ask, name="ask"),
    path("queries/<int:query_id>/", queries.answer, name="answer"),
]
urlpatterns = [path("courses/<int:course_id>/", include(in_course))]
