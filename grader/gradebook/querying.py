"""Students' queries about their marks, and teachers' replies."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Count
from django.utils import timezone
from django.utils.translation import gettext as _

from grader.accounts.models import User
from grader.assignments.errors import Refused
from grader.assignments.models import Variant
from grader.assignments.totals import lock
from grader.courses.models import Course, Membership
from grader.gradebook.models import Query


def open_queries(courses: Iterable[Course]) -> dict[int, int]:
    """How many queries wait for an answer, by assignment id."""
    asked = Query.objects.filter(answered_at=None, variant__paper__assignment__course__in=courses)
    return dict(asked.order_by().values_list("variant__paper__assignment").annotate(Count("pk")))


def latest_replies(students: Iterable[Membership], most: int) -> list[Query]:
    """Newest first, and only on problems that their student can still open."""
    answered = Query.objects.filter(
        variant__paper__membership__in=students,
        variant__paper__assignment__published=True,
        answered_at__isnull=False,
    ).select_related("variant__item", "variant__paper__assignment__course")
    latest = answered.order_by("-answered_at")[:most]
    return [each for each in latest if each.variant.paper.shows_problems]


def may_query(variant: Variant) -> bool:
    seen = variant.level == "released" or (variant.level != "nothing" and variant.score is not None)
    return seen and not variant.paper.assignment.is_practice


@transaction.atomic
def ask(*, variant: Variant, text: str) -> Query:
    if not may_query(variant):
        raise Refused(_("There is no mark to query yet."))
    lock([variant.paper_id])
    query, new = variant.queries.get_or_create(answered_at=None, defaults={"text": text})
    if not new and query.text != text:
        raise Refused(_("Your last question has not been answered yet."))
    return query


def answer(*, query: Query, text: str, by: User) -> None:
    unanswered = Query.objects.filter(pk=query.pk, answered_at=None)
    if not unanswered.update(answer=text, answered_by=by, answered_at=timezone.now()):
        query.refresh_from_db()
        if query.answer != text:
            raise Refused(_("This question has already been answered."))
