from django.dispatch import receiver

from grader.assignments.editing import copy_assignment
from grader.courses.models import Course
from grader.courses.signals import course_copied


@receiver(course_copied)
def copy_assignments(source: Course, target: Course, **_more: object) -> None:
    for assignment in source.assignments.all():
        copy_assignment(assignment=assignment, course=target)
