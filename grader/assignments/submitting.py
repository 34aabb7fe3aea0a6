"""A student's answers: drafts, submissions, and handing in what is left when time ends.

`now` is when the request arrived, so that neither a lock nor a queue can make anybody late.
"""

import hashlib
import json
import uuid
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from grader.accounts.models import User
from grader.assignments.batches import batches
from grader.assignments.errors import Refused, TooFast, UnreadableEntries
from grader.assignments.grading import queue_grading
from grader.assignments.models import Assignment, Draft, Kind, Paper, Submission, Variant
from grader.assignments.totals import lock
from grader.site.compiled import compiled, compiled_for_one, update
from grader.worksheets.page import posted_answers
from problems.worksheet.reading import Unreadable, names_of, read

Source = Submission.Source
Typed = Mapping[str, tuple[str, int]]  # by key: a text, and when it was typed
PER_MINUTE = 30
# The end that a request knows may be out of date, so the sweep looks at a draft that falls quiet.
QUIET = timedelta(minutes=2)


def milliseconds(time: datetime) -> int:
    return int(time.timestamp() * 1000)


def submission_key(key: str, answers: Mapping[str, str]) -> str:
    """The answers are part of it: a form that is sent again with other answers is new work."""
    text = json.dumps([key or uuid.uuid4().hex, answers], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32]


@compiled_for_one
def submissions_to(*variant_ids: int) -> QuerySet[Submission]:
    return Submission.objects.filter(variant__in=variant_ids)


class History:
    """The submissions that some variants already have."""

    def __init__(self, variant_ids: Iterable[int]) -> None:
        self.of: dict[int, list[Submission]] = defaultdict(list)
        for each in submissions_to(variant_ids):
            self.of[each.variant_id].append(each)

    def repeated(self, new: Submission) -> Submission | None:
        earlier = self.of[new.variant_id]
        if earlier:
            last = earlier[-1]
            # Staff send a file again in another language when the first one misread its commas.
            alike = last.language == new.language or new.source in Submission.BY_STUDENTS
            if alike and new.answers in (last.answers, last.entries):
                return last
        return next((each for each in earlier if each.key == new.key), None)

    def retire_reviews(self, variant_ids: Iterable[int]) -> None:
        """Where only the last attempt counts, a replaced one needs no review."""
        old = [each for pk in variant_ids for each in self.of[pk]]
        if ids := [each.pk for each in old if each.state == Submission.State.REVIEW]:
            Submission.objects.filter(pk__in=ids).update(state="graded", reviewed=True)


def attempts_left(paper: Paper, submissions: Iterable[Submission]) -> int | None:
    return paper.attempts_left(sum(each.source == Source.ONLINE for each in submissions))


def accepts(variant: Variant, now: datetime) -> bool:
    paper = variant.paper
    return paper.started_at is not None and paper.is_open(now) and not variant.revealed


def save_draft(*, variant: Variant, entries: Typed, language: str, now: datetime) -> Draft:
    """Merge entries, each with the time it was typed, into the draft: the later one wins.

    So requests may repeat or overtake each other, and two tabs add up.
    """
    typed = {key: entries[key] for key in variant.asked if key in entries}
    if not typed:
        return draft_of(variant)
    with transaction.atomic():
        draft = _locked_draft(variant)
        if accepts(variant, now):
            _write(draft, variant, _merge(draft, variant, typed, now), language, now)
        else:
            texts = posted_answers({key: text for key, (text, _at) in typed.items()}, typed)
            _keep_late(draft, variant, texts, language, now)
        update(draft)
    return draft


def _merge(draft: Draft, variant: Variant, typed: Typed, now: datetime) -> dict[str, str]:
    """The draft's entries with the later of these, which it stamps."""
    merged = dict(draft.entries)
    for key, (text, at) in typed.items():
        if at >= draft.stamps.get(key, 0):
            draft.stamps[key], merged[key] = min(at, milliseconds(now)), text
    return posted_answers(merged, variant.asked)


def draft_with(*, variant: Variant, entries: Typed, now: datetime) -> dict[str, str]:
    """What `save_draft` would make of an open draft. Nothing is stored."""
    return _merge(draft_of(variant), variant, entries, now)


@compiled
def _draft(variant_id: int) -> QuerySet[Draft]:
    return Draft.objects.filter(pk=variant_id)


def draft_of(variant: Variant) -> Draft:
    """Blank and unsaved if nothing has been typed."""
    return next(iter(_draft(variant.pk)), None) or Draft(variant=variant)


@compiled
def _lock_draft(variant_id: int) -> QuerySet[Draft]:
    return Draft.objects.select_for_update().filter(pk=variant_id)


def _locked_draft(variant: Variant) -> Draft:
    if found := _lock_draft(variant.pk):
        return found[0]
    Draft.objects.bulk_create([Draft(variant=variant)], ignore_conflicts=True)
    return _lock_draft(variant.pk)[0]


def _write(
    draft: Draft, variant: Variant, entries: dict[str, str], language: str, now: datetime
) -> None:
    if entries != draft.entries:
        draft.entries, draft.language, draft.saved_at = entries, language, now
        draft.unsent, draft.collect_at = True, min(now + QUIET, variant.paper.ends or now + QUIET)


def _keep_late(
    draft: Draft, variant: Variant, entries: Mapping[str, str], language: str, now: datetime
) -> None:
    new = {key: text for key, text in entries.items() if text != draft.entries.get(key)}
    if variant.paper.started_at and not new.items() <= draft.late_entries.items():
        draft.late_entries, draft.late_at = draft.late_entries | new, now
        draft.language = draft.language or language


def unreadable_entries(
    variant: Variant, answers: Mapping[str, str], language: str
) -> dict[str, str]:
    """Why each entry that cannot be read cannot be, by key."""
    worksheet, messages = variant.worksheet, {}
    for key, text in answers.items():
        step = worksheet.steps[key]
        try:
            read(text, step, language, names_of(worksheet, step) if step.along else None)
        except Unreadable as error:
            messages[key] = str(error.message)
    return messages


def submit(
    *,
    variant: Variant,
    answers: Mapping[str, str],
    language: str,
    by: User,
    key: str = "",
    seen: int | None = None,
    now: datetime | None = None,
) -> Submission:
    """Store an attempt and queue its grading; a repeat gets the submission that it repeats.

    Raises `Refused`, and then the answers are still kept as the draft. `seen` is when the form
    last matched the draft, in milliseconds: its blanks do not wipe what another tab typed since.
    """
    now = now or timezone.now()
    answers = posted_answers(answers, variant.asked)
    unreadable = unreadable_entries(variant, answers, language)
    with transaction.atomic():
        [variant.paper] = lock([variant.paper_id])
        draft, history = _locked_draft(variant), History([variant.pk])
        new = Submission(variant=variant, answers=answers, language=language, by=by)
        new.source, new.key, new.received_at = Source.ONLINE, submission_key(key, answers), now
        earlier = history.repeated(new)
        if earlier and (earlier.key == new.key or not accepts(variant, now)):
            return earlier
        refusal: Refused | None
        if accepts(variant, now):
            if seen is not None:
                newer = {k: v for k, v in draft.entries.items() if draft.stamps.get(k, 0) > seen}
                new.answers = newer | answers
                earlier = history.repeated(new)
            _write(draft, variant, new.answers, language, now)
            draft.stamps = dict.fromkeys(variant.asked, milliseconds(now))
            refusal = None if earlier else _objection(new, history, unreadable)
        else:
            _keep_late(draft, variant, answers, language, now)
            refusal = Refused(_("This assignment is not open."))
        if refusal is None:
            draft.unsent, draft.collect_at = False, None
            if earlier is None:
                _hand_in([new], [variant.paper], history)
        update(draft)
    if refusal:
        raise refusal
    return earlier or new


def _objection(new: Submission, history: History, unreadable: dict[str, str]) -> Refused | None:
    if attempts_left(new.variant.paper, history.of[new.variant_id]) == 0:
        return Refused(_("No attempts are left."))
    if unreadable:
        return UnreadableEntries(unreadable)
    if not new.answers:
        return Refused(_("Enter at least one answer."))
    since = new.received_at - timedelta(minutes=1)
    recent = [each for each in _latest_by(new.by_id) if each.received_at > since]
    return TooFast() if len(recent) >= PER_MINUTE else None


@compiled
def _latest_by(user_id: int) -> QuerySet[Submission]:
    latest = Submission.objects.filter(by=user_id).order_by("-received_at")
    return latest.only("received_at")[:PER_MINUTE]


def _hand_in(new: Sequence[Submission], papers: Sequence[Paper], history: History) -> None:
    last = {paper.pk for paper in papers if paper.assignment.scoring == Assignment.Scoring.LAST}
    history.retire_reviews(each.variant_id for each in new if each.variant.paper_id in last)
    Submission.objects.bulk_create(new)
    for paper in papers:
        if count := sum(each.variant.paper_id == paper.pk for each in new):
            paper.waiting += count
            update(paper, "waiting")
    queue_grading(each.pk for each in new)


def finish(*, paper: Paper, now: datetime | None = None) -> None:
    """The student ends the exam: the drafts are handed in and nothing more is taken."""
    now = now or timezone.now()
    with transaction.atomic():
        [paper] = lock([paper.pk])
        if paper.started_at and paper.is_open(now):
            paper.finished_at = now
            paper.save(update_fields=["finished_at"])
        _collect([paper], now)


def collect_drafts() -> None:
    """The sweep: hand in the drafts of papers whose time has ended."""
    now = timezone.now()
    due = Draft.objects.filter(collect_at__lte=now).values_list("variant__paper", flat=True)
    for ids in batches(sorted(set(due)), 50):
        with transaction.atomic():
            _collect(lock(ids), now)


def _collect(papers: Sequence[Paper], now: datetime) -> None:
    by_id = {paper.pk: paper for paper in papers}
    unsent = Draft.objects.filter(variant__paper__in=by_id, unsent=True).select_related("variant")
    drafts = list(unsent.select_for_update(of=["self"]))
    history, new, ended = History(draft.pk for draft in drafts), [], []
    for draft in drafts:
        paper = by_id[draft.variant.paper_id]
        if not paper.is_over(now):
            Draft.objects.filter(pk=draft.pk).update(collect_at=paper.ends)
            continue
        ended.append(draft.pk)
        submission = Submission(
            variant=draft.variant,
            answers=draft.entries,
            language=draft.language,
            source=Source.COLLECTED,
            key=submission_key("", draft.entries),
            received_at=draft.saved_at,
        )
        if is_wanted(paper, draft, history.of[draft.pk]) and not history.repeated(submission):
            new.append(submission)
    Draft.objects.filter(pk__in=ended).update(unsent=False, collect_at=None)
    _hand_in(new, papers, history)


def is_wanted(paper: Paper, draft: Draft, earlier: Sequence[Submission]) -> bool:
    """Whether the draft is handed in when time ends."""
    assignment = paper.assignment
    if not draft.entries or assignment.is_practice or attempts_left(paper, earlier) == 0:
        return False
    # An abandoned edit must not replace homework that its author chose to submit.
    chosen = any(each.source == Source.ONLINE for each in earlier)
    last = assignment.scoring == Assignment.Scoring.LAST
    return not (chosen and last and assignment.kind == Kind.HOMEWORK)
