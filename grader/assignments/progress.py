"""How far a class has got with an assignment."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db.models import Avg, Count, Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from grader.assignments.models import Assignment, Item, Paper, Variant
from grader.courses.models import Membership


@dataclass(slots=True)
class Cell:
    """One student's state on one problem. `filled` counts the entries of an unsent draft."""

    variant: int | None = None
    points: float | None = None
    filled: int = 0
    asked: int = 0


# An unsent draft counts: it is about to be handed in.
_WORKED = Variant.objects.filter(Q(submissions__isnull=False) | Q(draft__unsent=True))


def for_states(papers: QuerySet[Paper]) -> QuerySet[Paper]:
    """Spares `state_of` a query for each paper of a list."""
    return papers.annotate(worked=Exists(_WORKED.filter(paper=OuterRef("pk"))))


def _has_work(paper: Paper) -> bool:
    known = paper.points is not None or getattr(paper, "worked", None)
    return _WORKED.filter(paper=paper).exists() if known is None else known


def state_of(paper: Paper) -> tuple[str, str]:
    """A badge's words and tone. It says nothing of the marks."""
    if paper.assignment.on_paper:
        return (_("Marked"), "success") if paper.percent is not None else (_("No answers"), "")
    if paper.is_upcoming():
        return _("Not open yet"), ""
    if paper.is_over():
        if not paper.started_at:
            return _("Missed"), "warning"
        return (
            (_("Finished"), "success") if _has_work(paper) else (_("Nothing handed in"), "warning")
        )
    return (_("In progress"), "info") if paper.started_at else (_("Not started"), "")


def papers_of(assignment: Assignment, students: Iterable[Membership]) -> list[Paper]:
    """A paper for each student, unsaved for those who have none."""
    students = list(students)
    saved = for_states(assignment.papers.filter(membership__in=students))
    found = {each.membership_id: each for each in saved}
    papers = [found.get(student.pk) or Paper(assignment=assignment) for student in students]
    for paper, student in zip(papers, students, strict=True):
        paper.membership = student
    return papers


def table(papers: Sequence[Paper], items: Sequence[Item]) -> list[tuple[Paper, list[Cell]]]:
    worth = {item.pk: item.points for item in items}
    cells: dict[tuple[int, int], Cell] = defaultdict(Cell)
    variants = Variant.objects.filter(paper__in=[paper.pk for paper in papers], item__in=worth)
    for pk, paper, item, score, asked, unsent, entries in variants.order_by("round").values_list(
        "pk", "paper", "item", "score", "asked", "draft__unsent", "draft__entries"
    ):
        cell = cells[paper, item]
        cell.variant, cell.asked, cell.filled = pk, len(asked), len(entries) if unsent else 0
        if score is not None:
            cell.points = max(cell.points or 0.0, score * worth[item])
    return [(paper, [cells[paper.pk, item.pk] for item in items]) for paper in papers]


def summary(assignment: Assignment, students: QuerySet[Membership]) -> dict[str, float | None]:
    return assignment.papers.filter(membership__in=students).aggregate(
        started=Count("started_at"),
        marked=Count("points"),
        mean=Avg("percent"),
        waiting=Count("pk", filter=Q(waiting__gt=0)),
    )
