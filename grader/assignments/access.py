"""Finding what a route names, for those who may see it. Everything else is 404."""

from django.shortcuts import get_object_or_404

from grader.assignments.models import Assignment, Variant
from grader.courses.models import Membership


def visible_assignment(member: Membership, assignment_id: int) -> Assignment:
    assignments = member.course.assignments.all()
    return get_object_or_404(
        assignments if member.is_staff else assignments.filter(published=True), pk=assignment_id
    )


def own_variant(member: Membership, variant_id: int) -> Variant:
    return get_object_or_404(
        Variant.objects.select_related("paper__assignment"),
        pk=variant_id,
        paper__membership=member,
        paper__assignment__published=True,
    )


def course_variant(staff: Membership, variant_id: int) -> Variant:
    return get_object_or_404(
        Variant.objects.select_related("paper__assignment", "item"),
        pk=variant_id,
        paper__assignment__course=staff.course_id,
    )
