from django.apps import AppConfig


class AssignmentsConfig(AppConfig):
    name = "grader.assignments"

    def ready(self) -> None:
        from grader.assignments import receivers  # noqa: F401 (models must be loaded first)
