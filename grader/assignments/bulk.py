"""Answers that staff hand in for students: typed from paper, uploaded or sent through the API."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from grader.accounts.models import User
from grader.assignments import grading
from grader.assignments.batches import batches
from grader.assignments.errors import Refused
from grader.assignments.models import Assignment, Change, Draft, Submission, Variant
from grader.assignments.submitting import History, submission_key
from grader.assignments.totals import lock, retotal
from grader.worksheets.page import posted_answers

BATCH = 250


@dataclass(frozen=True, slots=True)
class Entry:
    """All the answers to one variant, as typed. Keys that it does not ask are left out."""

    variant_id: int
    answers: Mapping[str, str]


@dataclass(slots=True)
class Outcome:
    """How many entries ended each way."""

    graded: int = 0
    review: int = 0
    fault: int = 0
    unchanged: int = 0


def submit_many(
    *,
    assignment: Assignment,
    entries: Iterable[Entry],
    language: str,
    source: str,
    by: User | None,
    key: str = "",
    progress: Callable[[int], None] = lambda done: None,
) -> Outcome:
    """Store and grade entries, a batch to a transaction. Dates and attempts do not bind staff.

    An entry that repeats the variant's latest answers, or answers once sent with this `key`,
    adds nothing. So a file can be sent again, and a job that was cut off can start over.
    """
    outcome, done = Outcome(), 0
    for batch in batches(entries, BATCH):
        variants = Variant.objects.select_related("paper").in_bulk([e.variant_id for e in batch])
        history, now, new = History(variants), timezone.now(), {}
        for entry in batch:
            variant = variants.get(entry.variant_id)
            if variant is None or variant.paper.assignment_id != assignment.pk:
                raise Refused(_("This paper belongs to another assignment."))
            answers = posted_answers(entry.answers, variant.asked)
            new[variant.pk] = Submission(
                variant=variant,
                answers=answers,
                language=language,
                source=source,
                by=by,
                key=submission_key(key, answers),
                received_at=now,
            )
        marked = grading.mark_all([each for each in new.values() if not history.repeated(each)])
        states = _store(marked) if marked else []
        outcome.graded += states.count(Submission.State.GRADED)
        outcome.review += states.count(Submission.State.REVIEW)
        outcome.fault += states.count(Submission.State.FAULT)
        outcome.unchanged += len(batch) - len(states)
        done += len(batch)
        progress(done)
    return outcome


@transaction.atomic
def _store(marked: list[grading.Marked]) -> list[str]:
    papers = lock(each.submission.variant.paper_id for each in marked)
    history = History(each.submission.variant_id for each in marked)
    marked = grading.refreshed([each for each in marked if not history.repeated(each.submission)])
    for each in marked:
        each.submission.state = each.state
    if papers[0].assignment.scoring == Assignment.Scoring.LAST:
        history.retire_reviews(each.submission.variant_id for each in marked)
    Submission.objects.bulk_create(each.submission for each in marked)
    grading.add_grades(marked)
    retotal(papers)
    return [each.submission.state for each in marked]


@transaction.atomic
def accept_late_entries(*, variant: Variant, by: User) -> None:
    """Count what a student's device sent only after the end, as if it had come in time."""
    [paper] = lock([variant.paper_id])
    draft = Draft.objects.select_for_update().filter(pk=variant.pk).first()
    if not (draft and draft.late_entries):
        return
    paper.changes.create(
        assignment=paper.assignment,
        item_id=variant.item_id,
        action=Change.Action.REVIEW,
        details=[
            [variant.step_name(key), draft.entries.get(key), text]
            for key, text in draft.late_entries.items()
        ],
        by=by,
    )
    draft.entries |= draft.late_entries
    draft.late_entries, draft.late_at, draft.unsent, draft.collect_at = {}, None, False, None
    draft.save()
    submit_many(
        assignment=paper.assignment,
        entries=[Entry(variant.pk, draft.entries)],
        language=draft.language,
        source=Submission.Source.ENTRY,
        by=by,
    )
