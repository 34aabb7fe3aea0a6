from django import template

from grader.assignments.models import Assignment, Variant
from grader.courses.models import Course
from grader.gradebook import querying
from grader.gradebook.models import Flag, Query

register = template.Library()
register.filter("may_query", querying.may_query)


@register.filter
def queries(variant: Variant) -> list[Query]:
    return list(variant.queries.select_related("answered_by"))


@register.filter
def open_queries(assignment: Assignment) -> int:
    return Query.objects.filter(variant__paper__assignment=assignment, answered_at=None).count()


@register.filter
def open_flags(assignment: Assignment) -> int:
    return Flag.objects.filter(variant__paper__assignment=assignment, dismissed=False).count()


@register.filter
def queried(course: Course) -> list[tuple[Assignment, int]]:
    counts = querying.open_queries([course])
    return [(each, counts[each.pk]) for each in course.assignments.filter(pk__in=counts)]
