from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from grader.accounts.access import current_user
from grader.courses.models import Role
from grader.home.agenda import staff_agenda, student_agenda


def home(request: HttpRequest) -> HttpResponse:
    enrolled = Q(course__memberships__role=Role.STUDENT, course__memberships__active=True)
    every = list(
        current_user(request)
        .memberships.filter(active=True)
        .select_related("course")
        .annotate(students=Count("course__memberships", filter=enrolled))
        .order_by("-course__created")
    )
    memberships = [m for m in every if not m.course.archived]
    context = {
        "archived": [m.course for m in every if m.course.archived],
        "memberships": memberships,
        "studying": student_agenda([m for m in memberships if not m.is_staff]),
        "teaching": staff_agenda([m for m in memberships if m.is_staff]),
    }
    return render(request, "home/home.html", context)
