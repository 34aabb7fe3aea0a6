"""Querying a mark, and replying."""

from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from grader.assignments.access import own_variant, visible_assignment
from grader.assignments.errors import Refused
from grader.assignments.views.overview import TAB
from grader.courses.access import as_member, as_staff, as_teacher
from grader.gradebook import querying
from grader.gradebook.forms import TextForm
from grader.gradebook.models import Query
from grader.site.pagination import paginate


@require_POST
def ask(request: HttpRequest, course_id: int, variant_id: int) -> HttpResponse:
    variant = own_variant(as_member(request, course_id), variant_id)
    try:
        querying.ask(variant=variant, text=TextForm(request.POST).valid_text())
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
        querying.answer(query=query, text=TextForm(request.POST).valid_text(), by=member.user)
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
