"""What is due, and what needs attention, across a person's courses."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime

from django.db.models import Count, Q
from django.utils import timezone

from grader.assignments.models import Assignment, Paper, Submission
from grader.courses.models import Membership
from grader.gradebook.models import Query
from grader.gradebook.querying import latest_replies, open_queries

NEVER = datetime.max.replace(tzinfo=UTC)
RECENT_RESULTS = 6


@dataclass
class StudentAgenda:
    due: list[Paper] = field(default_factory=list)
    replies: list[Query] = field(default_factory=list)
    results: list[Paper] = field(default_factory=list)


@dataclass
class StaffAgenda:
    # Each with the number of submissions that wait for a person.
    waiting: list[tuple[Assignment, int]] = field(default_factory=list)
    queried: list[tuple[Assignment, int]] = field(default_factory=list)
    running: list[Assignment] = field(default_factory=list)
    drafts: list[Assignment] = field(default_factory=list)


def student_agenda(memberships: Sequence[Membership]) -> StudentAgenda:
    papers = {p.assignment_id: p for p in Paper.objects.filter(membership__in=memberships)}
    published = Assignment.objects.filter(
        course__in=[m.course for m in memberships], published=True
    )
    agenda = StudentAgenda(replies=latest_replies(memberships, RECENT_RESULTS))
    for assignment in published.select_related("course"):
        paper = papers.get(assignment.pk) or Paper()
        paper.assignment = assignment
        if paper.is_open() or paper.is_upcoming():
            agenda.due.append(paper)
        elif paper.shows_score and paper.percent is not None:
            agenda.results.append(paper)
    agenda.due.sort(key=lambda p: (p.is_upcoming(), min(p.due or NEVER, p.ends or NEVER)))
    agenda.results.sort(key=lambda p: p.releases_at or p.assignment.created_at, reverse=True)
    del agenda.results[RECENT_RESULTS:]
    return agenda


def staff_agenda(memberships: Sequence[Membership]) -> StaffAgenda:
    courses = [m.course for m in memberships]
    stuck = Submission.objects.filter(
        state__in=[Submission.State.REVIEW, Submission.State.FAULT],
        variant__paper__assignment__course__in=courses,
        variant__paper__waiting__gt=0,
    )
    waiting = dict(stuck.order_by().values_list("variant__paper__assignment").annotate(Count("pk")))
    queried = open_queries(courses)
    marked = Count(
        "papers", filter=Q(papers__percent__isnull=False, papers__membership__active=True)
    )
    assignments = Assignment.objects.filter(course__in=courses).annotate(marked=marked)
    editable = {m.course_id for m in memberships if m.is_teacher}
    agenda, now = StaffAgenda(), timezone.now()
    for assignment in assignments.select_related("course").order_by("pk"):
        if assignment.pk in waiting:
            agenda.waiting.append((assignment, waiting[assignment.pk]))
        if assignment.pk in queried:
            agenda.queried.append((assignment, queried[assignment.pk]))
        if not assignment.published:
            if assignment.course_id in editable:
                agenda.drafts.append(assignment)
        elif not (assignment.is_practice or assignment.released) and now < (
            assignment.closes_at or NEVER
        ):
            agenda.running.append(assignment)
    agenda.running.sort(key=lambda assignment: assignment.due_at or NEVER)
    return agenda
