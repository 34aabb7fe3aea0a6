"""What goes on one student's sheets, with no database behind it."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from grader.worksheets.page import Page
from problems.worksheet.diagram import Diagram
from problems.worksheet.worksheet import Block


@dataclass(frozen=True)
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

    @cached_property
    def solution(self) -> list[Block]:
        return self.page.solution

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
    provisional: bool = False
