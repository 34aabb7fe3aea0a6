"""What is set, and each student's copy of it."""

import math
from datetime import datetime, timedelta
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from grader.bank.setups import Setup
from grader.courses.models import Course, Membership
from grader.marking import Policy
from problems import bank
from problems.worksheet import Worksheet

MOST_MINUTES = 60 * 24 * 30


class Kind(models.TextChoices):
    HOMEWORK = "homework", _("Homework")
    EXAM = "exam", _("Online exam")
    PAPER = "paper", _("Paper exam")
    PRACTICE = "practice", _("Practice")


class Assignment(models.Model):
    class Scoring(models.TextChoices):
        BEST = "best", _("The best attempt")
        LAST = "last", _("The last attempt")

    class Shows(models.TextChoices):
        NOTHING = "nothing", _("Nothing")
        SCORE = "score", _("The score")
        VERDICTS = "verdicts", _("Which steps are right")
        HINTS = "hints", _("Which steps are right, with hints")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(_("Title"), max_length=200)
    instructions = models.TextField(_("Instructions"), max_length=5000, blank=True)
    kind = models.CharField(_("Kind"), max_length=10, choices=Kind, default=Kind.HOMEWORK)
    published = models.BooleanField(default=False)

    opens_at = models.DateTimeField(_("Opens"), null=True, blank=True)
    due_at = models.DateTimeField(_("Deadline"), null=True, blank=True)
    late_until = models.DateTimeField(_("Accept late work until"), null=True, blank=True)
    late_penalty = models.PositiveSmallIntegerField(
        _("Late penalty, % a day"), default=0, validators=[MaxValueValidator(100)]
    )
    time_limit = models.PositiveIntegerField(
        _("Time limit, minutes"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MOST_MINUTES)],
    )
    attempts = models.PositiveSmallIntegerField(
        _("Attempts"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(1000)],
    )
    scoring = models.CharField(_("What counts"), max_length=4, choices=Scoring, default="best")
    release_at = models.DateTimeField(_("Release solutions"), null=True, blank=True)
    shows = models.CharField(
        _("Before release, students see"), max_length=10, choices=Shows, default="hints"
    )
    policy = models.JSONField(default=dict, blank=True)
    tension_side = models.BooleanField(_("Draw M on the side in tension"), default=False)

    # When the last student whom the release waits for runs out of time; see `editing`.
    extended_until = models.DateTimeField(null=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("assignments:assignment", args=[self.course_id, self.pk])

    def clean(self) -> None:
        if self.late_until and not self.due_at:
            raise ValidationError({"late_until": _("Set a deadline first.")})
        # Each of these times is optional, but they come in this order.
        names = [n for n in ("opens_at", "due_at", "late_until", "release_at") if getattr(self, n)]
        for earlier, later in pairwise(names):
            if getattr(self, later) < getattr(self, earlier):
                label = getattr(self._meta.get_field(earlier), "verbose_name", "")
                message = _("This cannot be earlier than “%(field)s”.") % {"field": label}
                raise ValidationError({later: message})

    @property
    def on_paper(self) -> bool:
        return self.kind == Kind.PAPER

    @property
    def is_practice(self) -> bool:
        return self.kind == Kind.PRACTICE

    @property
    def is_printed(self) -> bool:
        return self.on_paper and Variant.objects.filter(item__assignment=self).exists()

    @property
    def needs_start(self) -> bool:
        """Whether students see the problems only after they press Start."""
        return self.kind == Kind.EXAM or self.time_limit is not None

    @property
    def closes_at(self) -> datetime | None:
        return self.late_until or self.due_at or self.release_at

    @property
    def releases_at(self) -> datetime | None:
        """When the class gets marks and solutions; None until the teacher releases them."""
        if self.on_paper:
            return self.release_at
        planned = self.release_at or self.closes_at
        return planned and max(planned, self.extended_until or planned)

    @property
    def released(self) -> bool:
        return self.releases_at is not None and self.releases_at <= timezone.now()


class Item(models.Model):
    """One problem of an assignment: a snapshot of its setup, and what it is worth."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="items")
    position = models.PositiveIntegerField()
    setup = models.JSONField()
    points = models.FloatField(
        _("Points"), default=10, validators=[MinValueValidator(0), MaxValueValidator(1000)]
    )

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return str(self.setup.get("title") or bank.family(self.setup["preset"]["problem"]).title)

    def as_setup(self) -> Setup:
        return Setup.model_validate(self.setup)

    def marking_policy(self) -> Policy:
        """The assignment's policy with this problem's steps."""
        return self.as_setup().policy(Policy.model_validate(self.assignment.policy))


class Paper(models.Model):
    """One student's copy of an assignment; a spare paper has no student yet."""

    # A teacher may give a mark without answers.
    USED = models.Q(points__isnull=False) | models.Q(variants__submissions__isnull=False)

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="papers")
    membership = models.ForeignKey(Membership, models.CASCADE, null=True, related_name="papers")
    number = models.PositiveIntegerField()
    code = models.CharField(_("Code"), max_length=8)
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    opens_at = models.DateTimeField(_("Opens"), null=True, blank=True)
    due_at = models.DateTimeField(_("Deadline"), null=True, blank=True)
    extra_minutes = models.PositiveIntegerField(
        _("Extra time, minutes"), default=0, validators=[MaxValueValidator(MOST_MINUTES)]
    )
    extra_attempts = models.PositiveSmallIntegerField(
        _("Extra attempts"), default=0, validators=[MaxValueValidator(1000)]
    )

    # Written by `totals`. None until something is graded; provisional while any answer waits.
    points = models.FloatField(null=True)
    percent = models.FloatField(null=True)
    waiting = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", name], name=f"one_paper_per_{name}")
            for name in ("membership", "number", "code")
        ]

    def __str__(self) -> str:
        return str(self.membership) if self.membership else self.shown_code

    def get_absolute_url(self) -> str:
        """The staff's page of this paper."""
        if self.pk is None:
            args = [self.assignment.course_id, self.assignment_id, self.membership_id]
            return reverse("assignments:unopened", args=args)
        return reverse("assignments:paper", args=[self.assignment.course_id, self.pk])

    @property
    def shown_code(self) -> str:
        return f"{self.code[:4]} {self.code[4:]}"

    @property
    def has_own_terms(self) -> bool:
        return bool(self.opens_at or self.due_at or self.extra_minutes or self.extra_attempts)

    def attempts_left(self, used: int) -> int | None:
        """None when there is no limit."""
        limit = self.assignment.attempts
        return None if limit is None else max(0, limit + self.extra_attempts - used)

    @property
    def opens(self) -> datetime | None:
        return self.opens_at or self.assignment.opens_at

    @property
    def due(self) -> datetime | None:
        """Work received after this is late."""
        return self._extended(self.due_at or self.assignment.due_at)

    @property
    def closes(self) -> datetime | None:
        if self.due_at:
            return self._extended(max(self.due_at, self.assignment.late_until or self.due_at))
        return self._extended(self.assignment.closes_at)

    @property
    def ends(self) -> datetime | None:
        """Nothing is accepted after this: it closed, the time ran out or the student finished."""
        limit = self.assignment.time_limit
        runs_out = self.started_at + timedelta(minutes=limit) if self.started_at and limit else None
        times = (self.closes, self._extended(runs_out), self.finished_at)
        return min(filter(None, times), default=None)

    def _extended(self, time: datetime | None) -> datetime | None:
        return time and time + timedelta(minutes=self.extra_minutes)

    def is_upcoming(self, now: datetime | None = None) -> bool:
        return self.opens is not None and (now or timezone.now()) < self.opens

    def is_over(self, now: datetime | None = None) -> bool:
        return self.ends is not None and self.ends <= (now or timezone.now())

    def is_open(self, now: datetime | None = None) -> bool:
        online = self.assignment.published and not self.assignment.on_paper
        return online and not self.is_upcoming(now) and not self.is_over(now)

    @property
    def held_until(self) -> datetime | None:
        """No solution before this. Others may share an own date, so that one is waited out."""
        return self.closes if self.due_at else self.ends

    @property
    def releases_at(self) -> datetime | None:
        """With the class, but never while this student could still answer."""
        time = self.assignment.releases_at
        if time is None or self.assignment.on_paper:
            return time
        return max(time, self.held_until or time)

    @property
    def released(self) -> bool:
        time = self.releases_at
        return self.assignment.published and time is not None and time <= timezone.now()

    @property
    def level(self) -> str:
        """How much the student may see: one of `Assignment.Shows`, or "released"."""
        if not self.assignment.published:
            return "nothing"
        return "released" if self.released else self.assignment.shows

    @property
    def shows_score(self) -> bool:
        return self.level != "nothing"

    @property
    def shows_problems(self) -> bool:
        """Variants may be issued long before their student is allowed to read them."""
        if self.assignment.on_paper:
            return self.released or (self.shows_score and self.points is not None)
        return self.released or (self.started_at is not None and not self.is_upcoming())

    def penalty(self, received_at: datetime) -> float:
        """The share of the score that work received then loses: so much for each day begun."""
        due = self.due
        if due is None or received_at <= due:
            return 0.0
        days = math.ceil((received_at - due) / timedelta(days=1))
        return min(1.0, days * self.assignment.late_penalty / 100)


class Variant(models.Model):
    """One problem on one paper. What was issued never changes. Practice has many rounds."""

    paper = models.ForeignKey(Paper, models.CASCADE, related_name="variants", db_index=False)
    item = models.ForeignKey(Item, models.CASCADE, related_name="variants", db_index=False)
    round = models.PositiveIntegerField(default=1)
    problem = models.CharField(max_length=50)
    given = models.JSONField()
    asked = models.JSONField()
    # A digest of the given, which keeps variants apart; None where a repeat could not be avoided.
    fingerprint = models.BigIntegerField(null=True)
    issued_at = models.DateTimeField(default=timezone.now)
    # Practice only: the student has asked for the solution.
    revealed = models.BooleanField(default=False)

    # Written by `totals`: from 0 to 1, after overrides and the late penalty, and its submission.
    score = models.FloatField(null=True)
    counted_id = models.BigIntegerField(null=True)

    attempts_used: int  # only from `access.own_variant`

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["paper", "item", "round"], name="one_variant"),
            models.UniqueConstraint(fields=["item", "fingerprint"], name="distinct_variants"),
        ]

    def __str__(self) -> str:
        return f"{self.problem} {self.pk}"

    def get_absolute_url(self) -> str:
        """The student's page."""
        return reverse("assignments:problem", args=[self.paper.assignment.course_id, self.pk])

    @property
    def result_url(self) -> str:
        """Where the student's page has messages and marks: on a phone, under the statement."""
        return f"{self.get_absolute_url()}#result"

    @property
    def staff_url(self) -> str:
        return f"{self.paper.get_absolute_url()}?problem={self.pk}"

    @cached_property
    def worksheet(self) -> Worksheet:
        return bank.family(self.problem).worksheet(self.given)

    def step_name(self, key: str) -> str:
        return self.worksheet.steps[key].short_name

    @property
    def points(self) -> float | None:
        return None if self.score is None else self.score * self.item.points

    @property
    def level(self) -> str:
        return "released" if self.revealed else self.paper.level
