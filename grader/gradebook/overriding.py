"""A teacher's own marks."""

from django.db import transaction
from django.utils.translation import gettext as _

from grader.accounts.models import User
from grader.assignments.errors import Refused
from grader.assignments.models import Change, Override, Submission, Variant
from grader.assignments.showing import with_work
from grader.assignments.totals import lock, retotal
from grader.marking import Verdict


@transaction.atomic
def override(
    *,
    variant: Variant,
    credit: float | None,
    comment: str,
    by: User,
    step: str = "",
    submission: Submission | None = None,
) -> Override:
    """Give `credit` (0 to 1) for the problem or for a submission's step; None withdraws it."""
    if (credit is not None and not 0 <= credit <= 1) or (step and step not in variant.asked):
        raise Refused(_("This value is not valid."))
    papers = lock([variant.paper_id])
    variant.refresh_from_db(fields=["score", "counted_id"])
    if step and submission is None:
        submission = variant.submissions.filter(pk=variant.counted_id or 0).first()
    if step and (submission is None or submission.variant_id != variant.pk):
        raise Refused(_("No answers"))
    before = variant.points
    made = variant.overrides.create(
        step=step,
        entry=submission.entries.get(step, "") if step and submission else "",
        credit=credit,
        comment=comment,
        by=by,
    )
    _settle_reviews(variant)
    retotal(papers)
    variant.refresh_from_db(fields=["score", "counted_id"])
    details = [["", *(each and round(each, 2) for each in (before, variant.points))]]
    if step:
        details.insert(
            0, [f"{variant.step_name(step)}, %", None, None if credit is None else 100.0 * credit]
        )
    papers[0].changes.create(
        assignment=papers[0].assignment,
        item=variant.item,
        action=Change.Action.OVERRIDE,
        details=details,
        reason=comment,
        by=by,
    )
    return made


def _settle_reviews(variant: Variant) -> None:
    """An unreadable entry that the teacher has marked needs no more review."""
    for attempt in with_work([variant])[0].attempts:
        marked = {key for key, each in attempt.overrides.items() if each.credit is not None}
        unread = set(attempt.marks.keys_with(Verdict.UNREADABLE)) if attempt.marks else set()
        if attempt.submission.state == Submission.State.REVIEW and (
            "" in marked or unread <= marked
        ):
            Submission.objects.filter(pk=attempt.submission.pk).update(
                state=Submission.State.GRADED, reviewed=True
            )
