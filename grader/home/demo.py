"""A sample course, with simulated students' work in it so that no page is empty."""

import random
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from grader.accounts.models import User
from grader.accounts.passwords import issue_slip
from grader.assignments import editing, issuing
from grader.assignments.bulk import Entry, submit_many
from grader.assignments.models import Assignment, Kind, Submission, Variant
from grader.audit.students import Stuck, model, slip, slipping
from grader.bank.setups import Setup
from grader.courses.models import Course, Membership
from grader.courses.scales import Scale
from grader.courses.services import create_course, enrol
from problems.presets import Preset
from problems.worksheet import Form

CONTROL_WORK = ("four-bar", "stepped-bar", "shaft", "beam", "drive")
STUDENTS = 12
GROUP_SIZE = 6


@transaction.atomic
def create_demo(*, language: str = "en") -> Course:
    with translation.override(language):
        teacher = _person("teacher", _("Sample Teacher"), language, is_teacher=True, is_owner=True)
        course = Course(
            title=_("Applied mechanics (sample)"),
            language=language,
            time_zone="Asia/Bishkek",
            scale=Scale.FIVE_POINT,
        )
        create_course(course=course, teacher=teacher)
        students = [
            enrol(
                course=course,
                user=_person(
                    f"student{n}", _("Sample Student %(number)s") % {"number": n}, language
                ),
                student_id=f"{n:05}",
                group=f"M-{(n - 1) // GROUP_SIZE + 1}",
            )
            for n in range(1, STUDENTS + 1)
        ]
        due = (timezone.now() + timedelta(days=30)).astimezone(course.zone)
        due = due.replace(hour=18, minute=0, second=0, microsecond=0)

        finished = _assign(course, _("Bars and beams"), ["stepped-bar", "beam"])
        _hand_in(finished, students[:-1])
        editing.release(assignment=finished, by=teacher)
        # The first student is left to be played by whoever tries the demo.
        _hand_in(_assign(course, _("Control work"), CONTROL_WORK, due_at=due), students[1:5])
        _assign(course, _("Torsion"), ["shaft"], kind=Kind.EXAM, time_limit=30, due_at=due)
        _assign(course, _("Bending"), ["beam"], kind=Kind.PRACTICE)
    return course


def _person(username: str, name: str, language: str, **fields: bool) -> User:
    user = User(username=username, name=name, language=language, **fields)
    issue_slip(user)
    user.save()
    return user


def _assign(course: Course, title: str, problems: Sequence[str], **fields: Any) -> Assignment:
    setups = [Setup(preset=Preset.usual(problem)) for problem in problems]
    return editing.create_assignment(
        course=course, title=title, setups=setups, published=True, **fields
    )


def _hand_in(assignment: Assignment, students: Sequence[Membership]) -> None:
    for student in students:
        paper = issuing.start(assignment=assignment, membership=student)
        dice = random.Random(student.student_id)
        submit_many(
            assignment=assignment,
            entries=[
                Entry(variant.pk, _answers(variant, dice)) for variant in paper.variants.all()
            ],
            language="en",
            source=Submission.Source.ONLINE,
            by=student.user,
        )


def _answers(variant: Variant, dice: random.Random) -> dict[str, str]:
    """A few slips that are worked on from, and now and then no time to finish."""
    sheet = variant.worksheet
    steps = [sheet.steps[key] for key in variant.asked]
    numbers = [
        step for step in steps if step.form is Form.NUMBER and step.value and not step.choice
    ]
    slips = {
        step: dice.choice([-step.value, -step.value, 1000 * step.value, slip(step, 0, dice)])
        for step in dice.sample(numbers, min(len(numbers), dice.choice([0, 1, 1, 2, 3])))
    }
    answers = model(sheet)
    with suppress(Stuck):
        answers = slipping(sheet, slips)
    done = round(len(steps) * dice.choice([1, 1, 1, 0.8, 0.6]))
    return {key: answers[key] for key in variant.asked[:done] if key in answers}
