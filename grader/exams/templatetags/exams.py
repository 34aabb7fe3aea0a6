from django import template

from grader.assignments.models import Assignment
from grader.exams.entering import in_review
from grader.exams.layout import issued

register = template.Library()


@register.simple_tag
def exam_state(assignment: Assignment) -> dict[str, int]:
    papers = issued(assignment)
    return {
        "printed": papers.exists(),
        "review": in_review(assignment).count(),
        "unnamed": papers.filter(membership=None).exclude(points=None).count(),
    }
