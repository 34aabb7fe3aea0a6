"""Giving out papers and variants. Everything here is safe to run twice, or at the same time."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from grader.accounts.models import User
from grader.assignments.batches import batches
from grader.assignments.codes import clean_code, new_code
from grader.assignments.errors import Refused, TooFast
from grader.assignments.models import Assignment, Change, Item, Paper, Variant
from grader.assignments.totals import lock, retotal
from grader.bank.setups import Setup
from grader.courses.models import Membership

# After so many draws that another student has, a small family may repeat itself.
DRAWS = 12
FRESH_PER_MINUTE = 20


def paper_of(assignment: Assignment, membership: Membership) -> Paper:
    """The student's paper, or a blank unsaved one, which knows the times and what may be shown."""
    paper = assignment.papers.filter(membership=membership).first() or Paper(assignment=assignment)
    paper.membership = membership
    return paper


def find_paper(assignment: Assignment, code: str) -> Paper | None:
    return (
        assignment.papers.select_related("membership__user").filter(code=clean_code(code)).first()
    )


def create_papers(
    *, assignment: Assignment, memberships: Iterable[Membership] = (), spares: int = 0
) -> None:
    """Make sure that these students have papers and that `spares` unnamed ones exist."""
    for batch in batches(memberships, 500):
        with transaction.atomic():
            _lock(assignment)
            taken = assignment.papers.filter(membership__in=batch)
            served = set(taken.values_list("membership", flat=True))
            _add_papers(assignment, [each.pk for each in batch if each.pk not in served])
    if spares:
        with transaction.atomic():
            _lock(assignment)
            missing = spares - assignment.papers.filter(membership=None).count()
            for blanks in batches([None] * missing, 500):
                _add_papers(assignment, blanks)


def _lock(assignment: Assignment) -> None:
    list(Assignment.objects.select_for_update(no_key=True).filter(pk=assignment.pk).values("pk"))


def _add_papers(assignment: Assignment, owners: Sequence[int | None]) -> None:
    if not owners:
        return
    codes: set[str] = set()
    while len(codes) < len(owners):
        drawn = {new_code() for _owner in owners[len(codes) :]}
        taken = assignment.papers.filter(code__in=drawn).values_list("code", flat=True)
        codes |= drawn - set(taken)
    last = assignment.papers.aggregate(last=Max("number"))["last"] or 0
    Paper.objects.bulk_create(
        Paper(assignment=assignment, membership_id=owner, number=number, code=codes.pop())
        for number, owner in enumerate(owners, last + 1)
    )


def ensure_paper(*, assignment: Assignment, membership: Membership) -> Paper:
    paper = paper_of(assignment, membership)
    if paper.pk is None:
        create_papers(assignment=assignment, memberships=[membership])
        return paper_of(assignment, membership)
    return paper


def issue_variants(*, assignment: Assignment, papers: Iterable[Paper]) -> None:
    """Draw the variants that these papers lack. Select papers with their `membership`."""
    items = list(assignment.items.all())
    for batch in batches(papers, 100):
        _issue(batch, items, 1)


def _issue(papers: Sequence[Paper], items: Sequence[Item], round: int) -> None:
    setups = {item.pk: item.as_setup() for item in items}
    issued = Variant.objects.filter(paper__in=papers, round=round)
    for draw in range(DRAWS + 1):
        have = set(issued.values_list("paper", "item"))
        new = [
            _draw(paper, item, setups[item.pk], round, draw)
            for paper in papers
            for item in items
            if (paper.pk, item.pk) not in have
        ]
        if not new:
            return
        # The database turns away a given that is taken, and the next pass draws another.
        Variant.objects.bulk_create(new, ignore_conflicts=True)


def _draw(paper: Paper, item: Item, setup: Setup, round: int, draw: int) -> Variant:
    secret = salted_hmac("variant", f"{item.pk}:{paper.pk}:{round}:{draw}", algorithm="sha256")
    seed, member, preset = int.from_bytes(secret.digest()[:8]), paper.membership, setup.preset
    if round > 1:
        given = preset.variant(seed)
    elif member:
        given = setup.given(seed, member.number or paper.number, member.student_id)
    else:
        given = setup.given(seed, paper.number)
    digest = hashlib.sha256(json.dumps(given, sort_keys=True).encode()).digest()
    may_repeat = preset.rows or draw == DRAWS or item.assignment.is_practice
    return Variant(
        paper=paper,
        item=item,
        round=round,
        problem=preset.problem,
        given=given,
        asked=preset.asked(preset.family.worksheet(given)),
        fingerprint=None if may_repeat else int.from_bytes(digest[:8], signed=True),
    )


def start(*, assignment: Assignment, membership: Membership) -> Paper:
    """Open the student's paper. The clock starts once, and only when the variants are ready."""
    if not paper_of(assignment, membership).is_open():
        raise Refused(_("This assignment is not open."))
    paper = ensure_paper(assignment=assignment, membership=membership)
    issue_variants(assignment=assignment, papers=[paper])
    if paper.started_at is None:
        Paper.objects.filter(pk=paper.pk, started_at=None).update(started_at=timezone.now())
        paper.refresh_from_db(fields=["started_at"])
    return paper


def next_round(*, variant: Variant) -> None:
    """Practice: a fresh variant after this one."""
    paper = variant.paper
    if not (paper.assignment.is_practice and paper.is_open()):
        raise Refused(_("This assignment is not open."))
    recent = paper.variants.filter(round__gt=1, issued_at__gt=timezone.now() - timedelta(minutes=1))
    if recent.count() >= FRESH_PER_MINUTE:
        raise TooFast
    _issue([paper], [variant.item], variant.round + 1)


def reveal(*, variant: Variant) -> None:
    """Practice: show this variant's solution, and take no more answers to it."""
    if not variant.paper.assignment.is_practice:
        raise Refused(_("This assignment is not open."))
    Variant.objects.filter(pk=variant.pk).update(revealed=True)
    variant.revealed = True


@transaction.atomic
def give_spare(*, paper: Paper, membership: Membership) -> None:
    """Name a spare paper. The student's own paper, if it is unused, becomes a spare."""
    _lock(paper.assignment)
    owner = lock([paper.pk])[0].membership_id
    if owner == membership.pk:
        return
    if owner is not None or membership.course_id != paper.assignment.course_id:
        raise Refused(_("This paper belongs to another student."))
    own = paper.assignment.papers.filter(membership=membership)
    if own.filter(Paper.USED).exists():
        raise Refused(_("This student already has answers on another paper."))
    own.update(membership=None)
    paper.membership = membership
    paper.save(update_fields=["membership"])
    retotal(lock([paper.pk]), announce_all=True)


@transaction.atomic
def take_name_off(*, paper: Paper, by: User) -> None:
    """Undo a wrong `give_spare`: the paper keeps its answers and can be named again."""
    [held] = lock([paper.pk])
    if not (held.assignment.on_paper and held.membership):
        return
    details = [["membership", str(held.membership), None]]
    held.changes.create(
        assignment=held.assignment, action=Change.Action.SETTINGS, details=details, by=by
    )
    held.membership = paper.membership = None
    held.save(update_fields=["membership"])
    retotal([held], announce_all=True)
