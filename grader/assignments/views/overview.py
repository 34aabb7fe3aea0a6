"""The list of assignments, and one of them: results for staff, problems for a student."""

from typing import Any

from django.db.models import Avg, Count, OuterRef, Q, Subquery, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from grader.assignments import issuing, progress
from grader.assignments.access import chosen_group, visible_assignment
from grader.assignments.models import Assignment, Draft, Item, Paper
from grader.assignments.showing import OwnProblem, problems_of
from grader.courses.access import as_member
from grader.courses.models import Membership, Role
from grader.site.pagination import paginate

TAB = {"tab": "assignments:list"}


@require_safe
def assignments(request: HttpRequest, course_id: int) -> HttpResponse:
    member = as_member(request, course_id)
    items = Item.objects.filter(assignment=OuterRef("pk")).order_by().values("assignment")
    listed = member.course.assignments.annotate(
        most=Subquery(items.annotate(sum=Sum("points")).values("sum"))
    )
    if member.is_staff:
        enrolled = Q(papers__membership__active=True, papers__membership__role=Role.STUDENT)
        context = {
            "assignments": listed.order_by("pk").annotate(
                marked=Count("papers__points", filter=enrolled),
                mean=Avg("papers__percent", filter=enrolled),
            ),
            "students": member.course.students().count(),
        }
        return render(request, "assignments/list.html", context)
    own = {paper.assignment_id: paper for paper in progress.for_states(member.papers.all())}
    papers = []
    for each in listed.filter(published=True):
        papers.append(own.get(each.pk) or Paper())
        papers[-1].assignment = each
    return render(request, "assignments/student_list.html", {"papers": papers})


@require_safe
@never_cache
def assignment(request: HttpRequest, course_id: int, assignment_id: int) -> HttpResponse:
    member = as_member(request, course_id)
    found = visible_assignment(member, assignment_id)
    items = list(found.items.all())
    context = TAB | {"assignment": found, "items": items, "most": sum(i.points for i in items)}
    if member.is_staff:
        template = "_results.html" if "HX-Request" in request.headers else "results.html"
        return render(request, f"assignments/{template}", context | _results(request, found, items))
    return render(request, "assignments/student.html", context | _own(member, found))


def _results(request: HttpRequest, assignment: Assignment, items: list[Item]) -> dict[str, Any]:
    chosen, groups = chosen_group(request, assignment.course)
    students = chosen
    if "waiting" in request.GET:
        students = students.filter(papers__assignment=assignment, papers__waiting__gt=0)
    page = paginate(request, students)
    papers = progress.papers_of(assignment, page)
    if not page.has_next():
        papers += assignment.papers.filter(membership=None, points__isnull=False).order_by("number")
    return {
        "page": page,
        "rows": progress.table(papers, items),
        "summary": progress.summary(assignment, chosen),
        "students": chosen.count(),
        "groups": groups,
    }


def _own(member: Membership, assignment: Assignment) -> dict[str, Any]:
    paper = issuing.paper_of(assignment, member)
    if paper.is_open() and (paper.started_at or not assignment.needs_start):
        paper = issuing.start(assignment=assignment, membership=member)
    elif paper.released and not assignment.on_paper:
        # Whoever missed it can still learn from a worked variant.
        paper = issuing.ensure_paper(assignment=assignment, membership=member)
        issuing.issue_variants(assignment=assignment, papers=[paper])
    problems = problems_of([paper])[paper.pk] if paper.pk and paper.shows_problems else []
    drafts = Draft.objects.in_bulk([problem.variant.pk for problem in problems])
    rows = [OwnProblem(each, drafts.get(each.variant.pk) or Draft()) for each in problems]
    return {
        "paper": paper,
        "rows": rows,
        "worked": any(row.problem.attempts or row.unsent for row in rows),
        "late": paper.is_over() and any(draft.late_entries for draft in drafts.values()),
        "now": timezone.now(),
    }
