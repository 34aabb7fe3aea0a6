"""One student's work, as staff see it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from grader.assignments import bulk, editing, grading, issuing
from grader.assignments.access import course_variant, visible_assignment
from grader.assignments.errors import Refused
from grader.assignments.forms import TermsForm
from grader.assignments.models import Draft, Kind, Paper, Submission
from grader.assignments.showing import problems_of
from grader.assignments.submitting import unreadable_entries
from grader.assignments.views.overview import TAB
from grader.courses.access import as_staff, as_teacher
from grader.site.forms import posted


@require_safe
def paper(request: HttpRequest, course_id: int, paper_id: int) -> HttpResponse:
    as_staff(request, course_id)
    papers = Paper.objects.select_related("assignment", "membership__user")
    found = get_object_or_404(papers, pk=paper_id, assignment__course=course_id)
    problems = problems_of([found])[found.pk]
    context = {
        "paper": found,
        "assignment": found.assignment,
        "problems": problems,
        "most": sum(item.points for item in found.assignment.items.all()),
        "changes": found.changes.select_related("by", "item"),
    }
    if problems:
        wanted = request.GET.get("problem")
        problem = next((each for each in problems if str(each.variant.pk) == wanted), problems[0])
        attempt = (
            problem.attempt(request.GET.get("attempt")) or problem.in_review or problem.counted
        )
        context |= {
            "problem": problem,
            "variant": problem.variant,
            "attempt": attempt,
            "sheet": problem.page("released", attempt),
            "draft": Draft.objects.filter(pk=problem.variant.pk).first(),
        }
        if attempt and (each := attempt.submission).state == Submission.State.REVIEW:
            reasons = unreadable_entries(problem.variant, each.entries, each.language)
            context["unreadable"] = [
                (step, each.entries[key], reasons[key])
                for key, step in problem.variant.worksheet.steps.items()
                if key in reasons
            ]
    return render(request, "assignments/paper.html", TAB | context)


def unopened(
    request: HttpRequest, course_id: int, assignment_id: int, membership_id: int
) -> HttpResponse:
    """A student who has no variants yet. A teacher draws them in order to give a mark."""
    drawing = request.method == "POST"
    member = (as_teacher if drawing else as_staff)(request, course_id)
    assignment = visible_assignment(member, assignment_id)
    student = get_object_or_404(member.course.students(), pk=membership_id)
    if drawing:
        drawn = issuing.ensure_paper(assignment=assignment, membership=student)
        issuing.issue_variants(assignment=assignment, papers=[drawn])
    found = issuing.paper_of(assignment, student)
    if found.pk:
        return redirect(found)
    context = {"paper": found, "assignment": assignment}
    return render(request, "assignments/paper.html", TAB | context)


@require_POST
def take_name_off(request: HttpRequest, course_id: int, paper_id: int) -> HttpResponse:
    member = as_teacher(request, course_id)
    papers = Paper.objects.filter(assignment__course=course_id, assignment__kind=Kind.PAPER)
    found = get_object_or_404(papers, pk=paper_id)
    issuing.take_name_off(paper=found, by=member.user)
    args = [course_id, found.assignment_id]
    return redirect(reverse("exams:entry", args=args, query={"code": found.code}))


@require_POST
def review(request: HttpRequest, course_id: int, submission_id: int) -> HttpResponse:
    member = as_staff(request, course_id)
    submission = get_object_or_404(
        Submission, pk=submission_id, variant__paper__assignment__course=course_id
    )
    changed = {
        key: text
        for key, text in request.POST.dict().items()
        if key in submission.variant.asked and text != submission.entries.get(key, "")
    }
    try:
        if reasons := unreadable_entries(submission.variant, changed, submission.language):
            raise Refused(" ".join(reasons.values()))
        grading.review(submission=submission, corrections=changed, by=member.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(submission.variant.staff_url)


@require_POST
def accept_late(request: HttpRequest, course_id: int, variant_id: int) -> HttpResponse:
    member = as_teacher(request, course_id)
    variant = course_variant(member, variant_id)
    bulk.accept_late_entries(variant=variant, by=member.user)
    return redirect(variant.staff_url)


def terms(
    request: HttpRequest, course_id: int, assignment_id: int, membership_id: int
) -> HttpResponse:
    member = as_teacher(request, course_id)
    assignment = visible_assignment(member, assignment_id)
    student = get_object_or_404(member.course.students(), pk=membership_id)
    found = issuing.paper_of(assignment, student)
    context = {"assignment": assignment, "student": student, "released": found.released}
    form = TermsForm(posted(request), instance=found)
    if form.is_valid():
        try:
            editing.set_terms(
                paper=issuing.ensure_paper(assignment=assignment, membership=student),
                terms=form.cleaned_data,
                by=member.user,
                reason=form.cleaned_data["reason"],
                reopen=form.cleaned_data.get("reopen", False),
            )
        except Refused as refusal:
            form.add_error("due_at", str(refusal))
        else:
            messages.success(request, _("Saved."))
            return redirect(assignment)
    return render(request, "assignments/terms.html", TAB | context | {"form": form})
