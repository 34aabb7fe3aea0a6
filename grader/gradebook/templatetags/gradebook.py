from django import template
from django.db.models import Count

from grader.assignments.models import Assignment, Variant
from grader.courses.models import Course
from grader.gradebook.models import Flag, Query
from grader.gradebook.overriding import may_query

register = template.Library()
register.filter("may_query", may_query)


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
def queried(course: Course) -> list[Assignment]:
    """The assignments with open queries, each with their number as `open`."""
    asked = {
        "papers__variants__queries__isnull": False,
        "papers__variants__queries__answered_at": None,
    }
    return list(course.assignments.filter(**asked).annotate(open=Count("*")).order_by("pk"))
