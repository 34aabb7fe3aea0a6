"""Finding what a route names, for those who may see it. Everything else is 404."""

from django.db.models import Func, OuterRef, QuerySet, Subquery
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from grader.assignments.models import Assignment, Submission, Variant
from grader.courses.models import Course, Membership
from grader.site.compiled import compiled


def visible_assignments(member: Membership) -> QuerySet[Assignment]:
    assignments = member.course.assignments.all()
    return assignments if member.is_staff else assignments.filter(published=True)


def visible_assignment(member: Membership, assignment_id: int) -> Assignment:
    return get_object_or_404(visible_assignments(member), pk=assignment_id)


@compiled
def _own_variant(membership_id: int, variant_id: int) -> QuerySet[Variant]:
    online = Submission.objects.filter(variant=OuterRef("pk"), source=Submission.Source.ONLINE)
    used = online.order_by().annotate(count=Func("pk", function="COUNT")).values("count")
    variants = Variant.objects.annotate(attempts_used=Subquery(used))  # type: ignore[no-redef]
    return variants.select_related("paper__assignment").filter(
        pk=variant_id, paper__membership=membership_id, paper__assignment__published=True
    )


def own_variant(member: Membership, variant_id: int) -> Variant:
    """It comes with `attempts_used`."""
    if found := _own_variant(member.pk, variant_id):
        return found[0]
    raise Http404


def course_variant(staff: Membership, variant_id: int) -> Variant:
    return get_object_or_404(
        Variant.objects.select_related("paper__assignment", "item"),
        pk=variant_id,
        paper__assignment__course=staff.course_id,
    )


def chosen_group(request: HttpRequest, course: Course) -> tuple[QuerySet[Membership], list[str]]:
    """The students that `?group=` asks for, and the groups there are."""
    students = course.students()
    groups, wanted = course.groups(), request.GET.get("group")
    return (students.filter(group=wanted) if wanted in groups else students), groups
