"""What a teacher does to an assignment. None of it changes a variant that has been issued."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from django.db import models, transaction
from django.db.models import Max, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from grader.accounts.models import User
from grader.assignments.errors import Refused
from grader.assignments.models import (
    Assignment,
    Change,
    Draft,
    Item,
    Kind,
    Paper,
    Submission,
    Variant,
)
from grader.assignments.totals import lock, retotal, retotal_all
from grader.bank.setups import Setup
from grader.courses.models import Course
from grader.marking import Policy
from problems.given import GivenError, Json, validate
from problems.presets import Preset

DATES = ("opens_at", "due_at", "late_until", "release_at")
SETTINGS = (*DATES, "late_penalty", "time_limit", "attempts", "scoring", "shows", "published")
TERMS = ("opens_at", "due_at", "extra_minutes", "extra_attempts")
TRIAL_SEEDS = 3

# What each kind starts with, and what it never has.
DEFAULTS: dict[str, dict[str, Any]] = {
    Kind.HOMEWORK: {"attempts": 3, "scoring": "best", "shows": "hints", "late_penalty": 10},
    Kind.EXAM: {"time_limit": 90, "scoring": "last", "shows": "nothing"},
    Kind.PAPER: {"scoring": "last", "shows": "nothing"},
    Kind.PRACTICE: {"scoring": "best", "shows": "hints"},
}
UNUSED: dict[str, tuple[str, ...]] = {
    Kind.HOMEWORK: (),
    Kind.EXAM: ("late_until", "late_penalty"),
    Kind.PAPER: (*DATES[1:3], "late_penalty", "time_limit", "attempts", "scoring"),
    Kind.PRACTICE: (*DATES[1:], "late_penalty", "time_limit", "attempts", "scoring"),
}


def new_assignment(course: Course, kind: str, **fields: Any) -> Assignment:
    """An unsaved assignment with its kind's usual settings."""
    return Assignment(course=course, kind=kind, **DEFAULTS[kind] | fields)


@transaction.atomic
def create_assignment(
    *,
    course: Course,
    title: str,
    kind: str = Kind.HOMEWORK,
    setups: Sequence[Setup] = (),
    **fields: Any,
) -> Assignment:
    assignment = new_assignment(course, kind, title=title, **fields)
    save_assignment(assignment=assignment, by=None)
    for setup in setups:
        add_item(assignment=assignment, setup=setup)
    return assignment


def has_answers(assignment: Assignment) -> bool:
    return Submission.objects.filter(variant__paper__assignment=assignment).exists()


def _has_work(variants: models.QuerySet[Variant]) -> bool:
    """A running exam may have only drafts, and a teacher may give a mark without answers."""
    kinds = (Q(submissions__isnull=False), Q(draft__unsent=True), Q(overrides__isnull=False))
    return any(variants.filter(kind).exists() for kind in kinds)


@transaction.atomic
def save_assignment(*, assignment: Assignment, by: User | None) -> None:
    """Save, and bring up to date whatever hangs on the settings. Raises `ValidationError`."""
    blank = new_assignment(assignment.course, assignment.kind)
    for name in UNUSED[assignment.kind]:
        setattr(assignment, name, getattr(blank, name))
    assignment.full_clean()
    policy = _policy(assignment.policy)
    old = Assignment.objects.select_for_update(no_key=True).filter(pk=assignment.pk).first()
    if old and _policy(old.policy) != policy and has_answers(assignment):
        raise Refused(_regrade_instead())
    assignment.save()
    if old and (details := _differences(old, assignment, SETTINGS)):
        if old.published:
            assignment.changes.create(action=Change.Action.SETTINGS, details=details, by=by)
        _times_changed(assignment, assignment.papers.all())
        if {"due_at", "late_penalty", "scoring"} & {name for name, *_values in details}:
            retotal_all(assignment)


def _policy(stored: Json) -> Policy:
    try:
        return validate(Policy, stored, "policy")
    except GivenError as error:
        raise Refused(str(error)) from None


def _regrade_instead() -> str:
    return _("Answers have been marked. To change tolerances or weights, use Regrade.")


def _differences(old: models.Model, new: models.Model, names: Sequence[str]) -> list[list[Any]]:
    def plain(value: object) -> object:
        return value.isoformat() if isinstance(value, datetime) else value

    pairs = ((name, getattr(old, name), getattr(new, name)) for name in names)
    return [[name, plain(before), plain(after)] for name, before, after in pairs if before != after]


def _times_changed(assignment: Assignment, papers: models.QuerySet[Paper]) -> None:
    """The release waits for extra time. Unless the teacher set its time, for own dates too."""
    own = assignment.papers.filter(Q(extra_minutes__gt=0) | Q(due_at__isnull=False))
    if assignment.release_at:
        own = own.filter(due_at=None)
    assignment.extended_until = max(filter(None, (each.held_until for each in own)), default=None)
    assignment.save(update_fields=["extended_until"])
    # The sweep works out the new end of each draft.
    Draft.objects.filter(variant__paper__in=papers, unsent=True).update(collect_at=timezone.now())


def publish(*, assignment: Assignment, published: bool = True, by: User | None = None) -> None:
    if published and not assignment.items.exists():
        raise Refused(_("Add a problem first."))
    assignment.published = published
    save_assignment(assignment=assignment, by=by)


def release(*, assignment: Assignment, by: User | None = None) -> None:
    """Close the assignment now and release it, to each student whose own time is over."""
    now = assignment.release_at = timezone.now()
    for name in DATES:
        if time := getattr(assignment, name):
            setattr(assignment, name, min(time, now))
    publish(assignment=assignment, by=by)


@transaction.atomic
def delete_assignment(*, assignment: Assignment) -> None:
    """With all its work. Hiding comes first, so that one slip cannot destroy a live exam."""
    if assignment.published and _has_work(Variant.objects.filter(item__assignment=assignment)):
        raise Refused(_("Students have answered this assignment. Hide it before you delete it."))
    assignment.delete()


def check_preset(preset: Preset) -> None:
    """Better now than when a student presses Start."""
    try:
        for seed in range(TRIAL_SEEDS):
            if not preset.asked(preset.family.worksheet(preset.variant(seed))):
                raise Refused(_("Choose at least one step."))
    except GivenError as error:
        raise Refused(str(error.cause)) from None


def add_item(
    *,
    assignment: Assignment,
    setup: Setup,
    points: float = 10,
    by: User | None = None,
) -> Item:
    last = assignment.items.aggregate(last=Max("position"))["last"] or 0
    item = Item(assignment=assignment, position=last + 1, points=points)
    item.setup = setup.model_dump(mode="json")
    save_item(item=item, by=by)
    return item


def save_item(*, item: Item, by: User | None) -> None:
    """A changed preset holds for the variants that are issued from now on."""
    item.full_clean()
    old = Item.objects.filter(pk=item.pk).first()
    if old is None or old.setup != item.setup:
        check_preset(item.as_setup().preset)
    with transaction.atomic():
        answered = old and Submission.objects.filter(variant__item=item).exists()
        if old and answered and old.marking_policy() != item.marking_policy():
            raise Refused(_regrade_instead())
        item.save()
        before = old.points if old else None
        if before != item.points and _has_work(
            Variant.objects.filter(item__assignment=item.assignment)
        ):
            item.assignment.changes.create(
                action=Change.Action.SETTINGS,
                item=item,
                details=[["points", before, item.points]],
                by=by,
            )
            retotal_all(item.assignment)


@transaction.atomic
def remove_item(*, item: Item) -> None:
    if _has_work(item.variants.all()):
        raise Refused(_("Students have answered this problem. To drop it, give it 0 points."))
    _check_unprinted(item.assignment)
    item.delete()
    _renumber(list(item.assignment.items.all()))
    retotal_all(item.assignment)


@transaction.atomic
def move_item(*, item: Item, by_places: int) -> None:
    _check_unprinted(item.assignment)
    items = list(item.assignment.items.all())
    place = items.index(item)
    items.insert(max(0, place + by_places), items.pop(place))
    _renumber(items)


def _check_unprinted(assignment: Assignment) -> None:
    """Printed boxes and the spreadsheet's columns name a problem by its number."""
    if assignment.is_printed:
        raise Refused(
            _(
                "Printed problems keep their numbers. To drop one, give it 0 points, "
                "or make a copy of the exam."
            )
        )


def _renumber(items: Sequence[Item]) -> None:
    for position, item in enumerate(items, 1):
        item.position = position
    Item.objects.bulk_update(items, ["position"])


@transaction.atomic
def set_terms(
    *,
    paper: Paper,
    terms: Mapping[str, Any],
    by: User | None,
    reason: str = "",
    reopen: bool = False,
) -> None:
    """Give one student own dates, time or attempts (`TERMS`); `reopen` undoes their Finish."""
    assignment = Assignment.objects.select_for_update(no_key=True).get(pk=paper.assignment_id)
    [old] = lock([paper.pk])
    paper.finished_at = None if reopen else old.finished_at
    for name in TERMS:
        setattr(paper, name, terms.get(name, getattr(old, name)))
    if paper.opens and paper.closes and paper.closes < paper.opens:
        raise Refused(_("This cannot be earlier than “%(field)s”.") % {"field": _("Opens")})
    if details := _differences(old, paper, (*TERMS, "finished_at")):
        paper.save(update_fields=[*TERMS, "finished_at"])
        assignment.changes.create(
            action=Change.Action.TERMS, paper=paper, details=details, reason=reason, by=by
        )
        _times_changed(assignment, assignment.papers.filter(pk=paper.pk))
        paper.assignment.extended_until = assignment.extended_until
        retotal(lock([paper.pk]))


@transaction.atomic
def copy_assignment(*, assignment: Assignment, course: Course, title: str = "") -> Assignment:
    """An unpublished copy, without dates or students' work."""
    copy = Assignment.objects.get(pk=assignment.pk)
    copy.pk, copy._state.adding = None, True
    copy.course, copy.title = course, title or assignment.title
    copy.published, copy.created_at = False, timezone.now()
    for name in (*DATES, "extended_until"):
        setattr(copy, name, None)
    copy.save()
    fields = assignment.items.values("position", "setup", "points")
    Item.objects.bulk_create(Item(assignment=copy, **each) for each in fields)
    return copy
