"""Tables up and down, and the file that problems are shared in."""

from io import BytesIO
from typing import Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from grader.bank import exchange, tables
from grader.bank.choices import chosen, saved_for
from grader.bank.forms import ImportForm
from grader.bank.reports import failure_message
from grader.bank.setups import Setup
from grader.bank.shapes import given_shape
from grader.bank.trials import Failure, try_out
from grader.bank.uploads import CatalogueForm, UploadForm, VariantsForm
from grader.bank.views.subject import Subject, page, subject_of
from grader.courses.access import as_teacher
from grader.site.forms import posted
from grader.spreadsheets import download


def variants(request: HttpRequest, course_id: int, key: str) -> HttpResponseBase:
    subject = subject_of(request, course_id, key)
    setup = subject.setup
    if kind := request.GET.get("download"):
        return download(setup.name, kind, tables.variant_sheet(setup))
    if "reset" in request.POST:
        return _reset(subject, setup.with_preset(rows=[]).model_copy(update={"ids": {}}))
    form = VariantsForm(posted(request), request.FILES or None, **_start(subject))
    if form.is_valid():
        return _save(subject, form, "variants")
    return subject.render(
        "table",
        form=form,
        heading=_("Variant table"),
        sheet=tables.variant_sheet(setup) if setup.preset.rows else None,
        replaced=bool(setup.preset.rows),
        choices=tables.choices_in(given_shape(setup)),
    )


def catalogue(request: HttpRequest, course_id: int, key: str, name: str) -> HttpResponseBase:
    subject = subject_of(request, course_id, key)
    if name not in subject.catalogues:
        raise Http404
    setup, sheet = subject.setup, tables.catalogue_sheet(subject.setup, name)
    if kind := request.GET.get("download"):
        return download(sheet.name, kind, sheet)
    if "reset" in request.POST:
        others = {field: rows for field, rows in setup.preset.fixed.items() if field != name}
        return _reset(subject, setup.with_preset(fixed=others))
    form = CatalogueForm(posted(request), request.FILES or None, name=name, **_start(subject))
    if form.is_valid():
        return _save(subject, form, "catalogue", name)
    replaced = name in setup.preset.fixed
    return subject.render("table", form=form, heading=sheet.name, sheet=sheet, replaced=replaced)


@require_safe
def export(request: HttpRequest, course_id: int) -> FileResponse:
    """One problem by its `key`, or everything that is published."""
    member = as_teacher(request, course_id)
    if key := request.GET.get("key"):
        setups = [chosen(member, key)]
    else:
        setups = [setup for saved in saved_for(member) if (setup := saved.setup)]
    name = slugify(setups[0].name, allow_unicode=True)[:60] if key else ""
    data = BytesIO(exchange.export_problems(setups=setups))
    return FileResponse(data, as_attachment=True, filename=f"{name or 'problems'}.json")


def import_file(request: HttpRequest, course_id: int) -> HttpResponse:
    member = as_teacher(request, course_id)
    form = ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        try:
            data = form.cleaned_data["file"].read()
            added, known = exchange.import_problems(owner=member.user, data=data)
        except exchange.BadFile as error:
            form.add_error("file", str(error))
        else:
            message = _("Problems added: %(added)s. Already in the bank: %(known)s.")
            messages.success(request, message % {"added": added, "known": known})
            return redirect("bank:list", course_id)
    return page(request, "import", form=form)


def _start(subject: Subject) -> dict[str, Any]:
    return {"setup": subject.setup, "initial": {"title": subject.setup.name}}


def _save(subject: Subject, form: UploadForm, *where: str) -> HttpResponse:
    if form.upload and form.upload.ignored:
        names = {"names": ", ".join(form.upload.ignored)}
        messages.warning(subject.request, _("Columns not used: %(names)s") % names)
    if form.upload and form.upload.ignored_sheets:
        names = {"names": ", ".join(form.upload.ignored_sheets)}
        messages.warning(subject.request, _("Sheets not used: %(names)s") % names)
    return subject.save(form.setup, form.cleaned_data["title"], form.trial, *where)


def _reset(subject: Subject, setup: Setup) -> HttpResponse:
    try:
        return subject.save(setup, setup.name, try_out(setup))
    except Failure as failure:
        messages.error(subject.request, failure_message(setup, failure))
        return redirect(subject.request.path)
