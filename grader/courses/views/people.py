"""The people of a course."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from grader.accounts.passwords import unused_slip
from grader.courses import services
from grader.courses.access import as_staff, as_teacher
from grader.courses.forms import MemberForm, StaffForm, StudentForm
from grader.courses.models import Course, Membership
from grader.courses.roster import add_student
from grader.site.forms import posted
from grader.site.links import is_local, public_link
from grader.site.pagination import paginate

TAB = {"tab": "courses:people"}


def _member(course: Course, member_id: int) -> Membership:
    return get_object_or_404(course.memberships.select_related("user"), pk=member_id)


def people(request: HttpRequest, course_id: int) -> HttpResponse:
    course = as_staff(request, course_id).course
    everyone = list(course.memberships.select_related("user"))
    students = [m for m in everyone if m.active and not m.is_staff]
    group, words = request.GET.get("group", ""), request.GET.get("q", "").casefold().split()
    # Searched here, since SQLite ignores case only in ASCII.
    found = [
        m
        for m in students
        if group in ("", m.group)
        and all(w in f"{m.user.name} {m.user.username} {m.student_id}".casefold() for w in words)
    ]
    context = {
        "course": course,
        "count": len(students),
        "page": paginate(request, found),
        "groups": course.groups(),
        "staff": [m for m in everyone if m.active and m.is_staff],
        "removed": [m for m in everyone if not m.active],
        "link": public_link(request, reverse("courses:join", args=[course.join_code])),
    }
    return render(request, "courses/people.html", context)


def add(request: HttpRequest, course_id: int) -> HttpResponse:
    me = as_teacher(request, course_id)
    for_staff = "role" in request.POST
    student = StudentForm(None if for_staff else posted(request))
    staff = StaffForm(request.POST if for_staff else None, adder=me)
    if staff.is_valid():
        data = staff.cleaned_data
        services.add_staff(course=me.course, user=data["username"], role=data["role"])
        messages.success(request, _("Saved."))
        return redirect("courses:people", course_id)
    if student.is_valid():
        try:
            added = add_student(course=me.course, teacher=me.user, **student.cleaned_data)
        except ValidationError as error:
            student.add_error(None, error)
        else:
            messages.success(request, _("Saved."))
            return redirect("courses:member", course_id, added.pk)
    return render(request, "courses/add.html", {"student": student, "staff": staff, **TAB})


def member(request: HttpRequest, course_id: int, member_id: int) -> HttpResponse:
    me = as_teacher(request, course_id)
    person = _member(me.course, member_id)
    managed = services.managed_by(me.user).filter(pk=person.user_id).exists()
    form = MemberForm(posted(request), instance=person, managed=managed)
    if form.is_valid():
        try:
            services.change_member(membership=person, name=form.cleaned_data["name"])
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, _("Saved."))
            return redirect(
                me.course if person == me else reverse("courses:people", args=[course_id])
            )
    password = unused_slip(person.user) if managed else ""
    context = {"person": person, "form": form, "managed": managed, "password": password, **TAB}
    return render(request, "courses/member.html", context)


@require_POST
def set_active(request: HttpRequest, course_id: int, member_id: int, active: bool) -> HttpResponse:
    me = as_teacher(request, course_id)
    person = _member(me.course, member_id)
    person.active = active
    try:
        services.change_member(membership=person, name=person.user.name)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, _("Saved."))
        if person == me and not active:
            return redirect("/")
    return redirect("courses:people", course_id)


@require_POST
def reset_password(request: HttpRequest, course_id: int, member_id: int) -> HttpResponse:
    me = as_teacher(request, course_id)
    services.reset_password(teacher=me.user, user=_member(me.course, member_id).user)
    messages.success(request, _("The new password is ready."))
    return redirect("courses:member", course_id, member_id)


def slips(request: HttpRequest, course_id: int) -> HttpResponse:
    me = as_teacher(request, course_id)
    members = me.course.memberships.filter(active=True, user__in=services.managed_by(me.user))
    group, one = request.GET.get("group", ""), request.GET.get("member", "")
    chosen = [
        m
        for m in members.select_related("user")
        if group in ("", m.group) and one in ("", str(m.pk))
    ]
    context = {
        "slips": [(m, password) for m in chosen if (password := unused_slip(m.user))],
        "address": public_link(request, "/"),
        "local": is_local(public_link(request, "/")),
        **TAB,
    }
    return render(request, "courses/slips.html", context)
