from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from grader.assignments.models import Assignment, Kind
from grader.courses.access import as_staff
from grader.courses.models import Membership


def paper_exam(
    request: HttpRequest, course_id: int, assignment_id: int
) -> tuple[Membership, Assignment]:
    """The member of staff who asks, and their course's paper exam."""
    member = as_staff(request, course_id)
    exams = Assignment.objects.filter(course=course_id, kind=Kind.PAPER).select_related("course")
    return member, get_object_or_404(exams, pk=assignment_id)
