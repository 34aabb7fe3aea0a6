"""What goes on one student's sheets, with no database behind it."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from grader.worksheets.page import Page
from problems.worksheet import Datum, Part, Step
from problems.worksheet.diagram import Diagram
from problems.worksheet.worksheet import Block


@dataclass(frozen=True, slots=True)
class Task:
    """One problem. `score` (0 to 1) is what counts, and `notes` say why it may differ."""

    number: int
    title: str
    page: Page
    score: float | None = None
    notes: Sequence[str] = ()

    @property
    def heading(self) -> str:
        return _("Problem %(number)s. %(title)s") % {"number": self.number, "title": self.title}

    @property
    def solution(self) -> list[Block]:
        """The parts that were asked, and the parts whose results they use."""
        worksheet, keys = self.page.worksheet, self.page.keys
        parts: list[list[Block]] = [[]]
        for block in worksheet.solution:
            if isinstance(block, Part):
                parts.append([])
            parts[-1].append(block)
        needed: set[object] = {step for key, step in worksheet.steps.items() if key in keys}
        kept: list[Block] = []
        for part in reversed(parts):
            values = [block for block in part if isinstance(block, Step | Datum)]
            if not values or not needed.isdisjoint(values):
                kept[:0] = part
                routes = (each.routes[:1] for each in values if isinstance(each, Step))
                needed.update(v for first in routes for route in first for v in route.variables())
        return kept

    @property
    def diagrams(self) -> list[Diagram]:
        return [block for block in self.solution if isinstance(block, Diagram)]


@dataclass(frozen=True, slots=True)
class Handout:
    """`score` (0 to 1) and `grade` are for the whole assignment."""

    course: str
    assignment: str
    student: str
    tasks: Sequence[Task]
    date: datetime.date
    group: str = ""
    student_id: str = ""
    teacher: str = ""
    score: float | None = None
    grade: str = ""
