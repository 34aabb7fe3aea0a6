"""The gradebook and the results of one assignment, as rows and as spreadsheets."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, Sum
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
class Line:
    """`papers` has one entry for each column. Work that was not handed in counts as nothing."""

    student: Membership
    papers: list[Paper | None]
    points: float
    percent: float
    grade: str

    @property
    def waiting(self) -> bool:
        return any(paper and paper.waiting for paper in self.papers)


def columns_of(course: Course) -> list[Column]:
    """What counts: all that is published but practice, and paper exams once they have marks."""
    marked = Exists(Paper.objects.filter(assignment=OuterRef("pk"), points__isnull=False))
    counted = course.assignments.filter(Q(published=True) | Q(marked, kind=Kind.PAPER))
    listed = counted.exclude(kind=Kind.PRACTICE).annotate(most=Sum("items__points")).order_by("pk")
    return [Column(each, each.most or 0.0) for each in listed]


def lines(
    course: Course, columns: Sequence[Column], students: Iterable[Membership]
) -> Iterator[Line]:
    most, ids = sum(column.most for column in columns), [each.assignment.pk for each in columns]
    for batch in batches(students, 500):
        found = Paper.objects.filter(membership__in=batch, assignment__in=ids)
        by_place = {(paper.membership_id, paper.assignment_id): paper for paper in found}
        for student in batch:
            papers = [by_place.get((student.pk, pk)) for pk in ids]
            points = sum(paper.points or 0.0 for paper in papers if paper)
            percent = rounded(100 * points / most, 1) if most else 0.0
            yield Line(student, papers, points, percent, course.grade(percent))


def _sheet(
    course: Course,
    name: str,
    columns: Sequence[tuple[str, float]],
    rows: Iterable[tuple[Membership, Sequence[float | None], float | None, bool]],
) -> Sheet:
    """A row is a student, their points in each column, their percentage and whether any waits."""
    scaled = course.scale != Scale.PERCENT
    columns = [*columns, (_("Points"), sum(most for _title, most in columns))]
    header = [_("Full name"), _("Student ID"), _("Group")]
    header += [f"{title} ({format_number(most, 6)})" for title, most in columns]
    header += [_("Percent"), *([_("Grade")] if scaled else []), _("State")]

    def cells() -> Iterator[list[object]]:
        for student, points, percent, waiting in rows:
            total = None if percent is None else sum(filter(None, points))
            yield [
                str(student),
                student.student_id,
                student.group,
                *(each and rounded(each, 2) for each in (*points, total)),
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
            [each.points if each else None for each in line.papers],
            line.percent,
            line.waiting,
        )
        for line in lines(course, columns, students)
    )
    return _sheet(course, _("Gradebook"), [(c.assignment.title, c.most) for c in columns], rows)


def assignment_sheet(assignment: Assignment) -> Sheet:
    items = list(assignment.items.all())
    rows = (
        (paper.membership, [cell.points for cell in cells], paper.percent, bool(paper.waiting))
        for students in batches(assignment.course.students(), 500)
        for paper, cells in progress.table(progress.papers_of(assignment, students), items)
        if paper.membership
    )
    columns = [(f"{number}. {item.title}", item.points) for number, item in enumerate(items, 1)]
    return _sheet(assignment.course, _("Results"), columns, rows)
