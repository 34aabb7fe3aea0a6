"""A class list: upload, preview, import."""

from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from grader.courses.access import as_teacher
from grader.courses.forms import RosterForm
from grader.courses.models import PendingRoster
from grader.courses.roster import import_roster, plan
from grader.courses.roster_file import read_roster
from grader.courses.views.people import TAB
from grader.site.forms import posted
from grader.site.pagination import paginate
from grader.spreadsheets import AmbiguousEncoding, SpreadsheetError


def upload(request: HttpRequest, course_id: int) -> HttpResponse:
    me = as_teacher(request, course_id)
    form = RosterForm(posted(request), request.FILES or None)
    if form.is_valid():
        PendingRoster.objects.filter(uploader=me).delete()
        pending = PendingRoster.objects.create(uploader=me, data=form.cleaned_data["file"].read())
        return redirect("courses:preview", course_id, pending.pk)
    return render(request, "courses/upload.html", {"form": form, **TAB})


def preview(request: HttpRequest, course_id: int, roster_id: int) -> HttpResponse:
    me = as_teacher(request, course_id)
    pending = PendingRoster.objects.filter(uploader=me, pk=roster_id).first()
    if not pending:  # imported already, or replaced in another tab
        return redirect("courses:people", course_id)
    try:
        roster = read_roster(bytes(pending.data), request.GET.get("encoding", ""))
    except AmbiguousEncoding as error:
        return render(request, "courses/preview.html", {"readings": error.readings, **TAB})
    except SpreadsheetError as error:
        pending.delete()
        messages.error(request, str(error))
        return redirect("courses:import", course_id)

    context = {"roster": roster, "readings": roster.table.readings, **TAB}
    if not roster.errors:
        if request.method == "POST":
            import_roster(course=me.course, teacher=me.user, entries=roster.entries)
            pending.delete()
            messages.success(request, _("The list is imported. Now print the sign-in slips."))
            return redirect("courses:people", course_id)
        changes = plan(course=me.course, teacher=me.user, entries=roster.entries)
        changes.sort(key=lambda change: ["changed", "new", "same"].index(change.state))
        counts = Counter(change.state for change in changes)
        context |= {"page": paginate(request, changes), "counts": counts}
    return render(request, "courses/preview.html", context)
