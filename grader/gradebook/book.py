"""The gradebook and the results of one assignment, as rows and as spreadsheets."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from grader.assignments import progress
from grader.assignments.batches import batches
from grader.assignments.models import Assignment, Kind, Paper
from grader.courses.models import Course, Membership
from grader.courses.scales import Scale
from grader.site.rounding import rounded
from grader.spreadsheets import Sheet
from problems.worksheet.notation import format_number


@dataclass(frozen=True, slots=True)
class Column:
    assignment: Assignment
    most: float


@dataclass(frozen=True, slots=True)
class Result:
    """One student's standing in one column. `most` is the worth of what counts by now."""

    paper: Paper  # unsaved if the student has none
    most: float
    in_part: bool

    @property
    def points(self) -> float | None:
        return 0.0 if self.paper.points is None and self.most else self.paper.points


@dataclass(frozen=True, slots=True)
class Line:
    student: Membership
    results: list[Result]

    @property
    def points(self) -> float:
        return sum(each.points or 0.0 for each in self.results)

    @property
    def most(self) -> float:
        return sum(each.most for each in self.results)

    @property
    def percent(self) -> float | None:
        return rounded(100 * self.points / self.most, 1) if self.most else None

    @property
    def grade(self) -> str | None:
        return None if self.percent is None else self.student.course.grade(self.percent)

    @property
    def waiting(self) -> bool:
        return any(each.paper.waiting for each in self.results)


def columns_of(course: Course) -> list[Column]:
    """What counts: all that is published but practice, and paper exams once they have marks."""
    marked = Exists(Paper.objects.filter(assignment=OuterRef("pk"), points__isnull=False))
    counted = course.assignments.filter(Q(published=True) | Q(marked, kind=Kind.PAPER))
    listed = counted.exclude(kind=Kind.PRACTICE).annotate(most=Sum("items__points")).order_by("pk")
    return [Column(each, each.most or 0.0) for each in listed]


def lines(columns: Sequence[Column], students: Iterable[Membership]) -> Iterator[Line]:
    """A problem counts once it is marked, or as zero once it is due for that student."""
    papers = Paper.objects.filter(assignment__in=[each.assignment.pk for each in columns])
    on_paper = papers.filter(assignment__kind=Kind.PAPER, points__isnull=False)
    sat = set(on_paper.values_list("assignment", "membership__group").distinct())
    marked = Sum("variants__item__points", filter=Q(variants__score__isnull=False), default=0.0)
    now = timezone.now()

    def is_due(paper: Paper, student: Membership) -> bool:
        if paper.assignment.on_paper:
            return paper.assignment.released or (paper.assignment.pk, student.group) in sat
        return paper.is_over(now) or (paper.due is not None and paper.due <= now)

    for batch in batches(students, 500):
        found = papers.filter(membership__in=batch).annotate(marked=marked)
        by_place = {(each.membership_id, each.assignment_id): (each, each.marked) for each in found}
        for student in batch:
            results = []
            for column in columns:
                paper, most = by_place.get((student.pk, column.assignment.pk)) or (Paper(), 0.0)
                paper.assignment, paper.membership = column.assignment, student
                most = column.most if is_due(paper, student) else most
                results.append(Result(paper, most, in_part=not math.isclose(most, column.most)))
            yield Line(student, results)


def _heading(title: str, most: float) -> str:
    return f"{title} ({format_number(most, 6)})"


def _sheet(
    course: Course,
    name: str,
    headings: Sequence[str],
    rows: Iterable[tuple[Membership, Sequence[float | None], float | None, bool]],
) -> Sheet:
    """A row is a student, a number for each heading, their percentage and whether any waits."""
    scaled = course.scale != Scale.PERCENT
    header = [_("Full name"), _("Student ID"), _("Group"), *headings]
    header += [_("Percent"), *([_("Grade")] if scaled else []), _("State")]

    def cells() -> Iterator[list[object]]:
        for student, points, percent, waiting in rows:
            yield [
                str(student),
                student.student_id,
                student.group,
                *(each and rounded(each, 2) for each in points),
                percent and rounded(percent, 1),
                *([None if percent is None else course.grade(percent)] if scaled else []),
                _("Not final") if waiting else None,
            ]

    return Sheet(name, header, cells(), frozen=1)


def course_sheet(course: Course, students: Iterable[Membership]) -> Sheet:
    columns = columns_of(course)
    rows = (
        (
            line.student,
            [*(each.points for each in line.results), line.points, line.most],
            line.percent,
            line.waiting,
        )
        for line in lines(columns, students)
    )
    headings = [_heading(each.assignment.title, each.most) for each in columns]
    return _sheet(course, _("Gradebook"), [*headings, _("Points"), _("Possible so far")], rows)


def assignment_sheet(assignment: Assignment) -> Sheet:
    items = list(assignment.items.all())
    rows = (
        (
            paper.membership,
            [*(cell.points for cell in cells), paper.points],
            paper.percent,
            bool(paper.waiting),
        )
        for students in batches(assignment.course.students(), 500)
        for paper, cells in progress.table(progress.papers_of(assignment, students), items)
        if paper.membership
    )
    headings = [_heading(f"{n}. {item.title}", item.points) for n, item in enumerate(items, 1)]
    headings.append(_heading(_("Points"), sum(item.points for item in items)))
    return _sheet(assignment.course, _("Results"), headings, rows)
