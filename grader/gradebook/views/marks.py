"""Changing a mark, and querying one."""

from django.contrib import messages
from django.db.models import F
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from grader.assignments.access import course_variant, own_variant, visible_assignment
from grader.assignments.errors import Refused
from grader.assignments.showing import with_work
from grader.assignments.views.overview import TAB
from grader.courses.access import as_member, as_staff, as_teacher
from grader.gradebook import overriding
from grader.gradebook.forms import OverrideForm, TextForm
from grader.gradebook.models import Query
from grader.site.pagination import paginate


def _text(form: Form) -> str:
    if not form.is_valid():
        raise Refused(" ".join(str(each) for errors in form.errors.values() for each in errors))
    return str(form.cleaned_data["text"])


@require_POST
def override(request: HttpRequest, course_id: int, variant_id: int) -> HttpResponse:
    member = as_teacher(request, course_id)
    variant, step = course_variant(member, variant_id), request.POST.get("step", "")
    attempt = with_work([variant])[0].attempt(request.POST.get("attempt"))
    form = OverrideForm(request.POST, most=100 if step else variant.item.points)
    address = variant.staff_url + (f"&attempt={attempt.number}" if attempt else "")
    try:
        overriding.override(
            variant=variant,
            comment=_text(form),
            credit=form.credit,
            by=member.user,
            step=step,
            submission=attempt.submission if attempt else None,
        )
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(address)
    messages.success(request, _("Saved."))
    return redirect(f"{address}#step-{step}" if step else address)


@require_POST
def ask(request: HttpRequest, course_id: int, variant_id: int) -> HttpResponse:
    variant = own_variant(as_member(request, course_id), variant_id)
    try:
        overriding.ask(variant=variant, text=_text(TextForm(request.POST)))
    except Refused as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, _("Your question has been sent."))
    return redirect(variant.result_url)


@require_POST
def answer(request: HttpRequest, course_id: int, query_id: int) -> HttpResponse:
    member = as_teacher(request, course_id)
    query = get_object_or_404(Query, pk=query_id, variant__paper__assignment__course=course_id)
    try:
        overriding.answer(query=query, text=_text(TextForm(request.POST)), by=member.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(query.variant.staff_url)


@require_safe
def queries(request: HttpRequest, course_id: int, assignment_id: int) -> HttpResponse:
    assignment = visible_assignment(as_staff(request, course_id), assignment_id)
    asked = (
        Query.objects.filter(variant__paper__assignment=assignment)
        .select_related("variant__paper__assignment", "variant__paper__membership__user")
        .select_related("variant__item", "answered_by")
        .order_by(F("answered_at").desc(nulls_first=True), "pk")
    )
    context = {"assignment": assignment, "page": paginate(request, asked)}
    return render(request, "gradebook/queries.html", TAB | context)
