from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from grader.courses.models import Course
from grader.spreadsheets.cells import MAX_BYTES, MAX_ROWS

MOST_SPARES = 1000


class PrintForm(forms.Form):
    content = forms.ChoiceField(
        label=_("File"),
        choices=[
            ("both", _("The papers, then the teacher’s key")),
            ("papers", _("Exam papers")),
            ("key", _("Teacher’s key")),
        ],
        initial="both",
        widget=forms.RadioSelect,
    )
    group = forms.ChoiceField(label=_("Group"), required=False)
    language = forms.ChoiceField(
        label=_("Language"),
        choices=[("", _("Each student’s own")), *settings.LANGUAGES],
        required=False,
    )
    spares = forms.IntegerField(
        label=_("Spare papers"),
        help_text=_("They have no name. Each printing makes new ones."),
        min_value=0,
        max_value=MOST_SPARES,
        initial=3,
    )
    two_sided = forms.BooleanField(
        label=_("I will print on both sides"),
        help_text=_("Adds blank pages, so that no two students share a sheet."),
        required=False,
        initial=True,
    )

    def __init__(self, *args: Any, course: Course) -> None:
        super().__init__(*args)
        field, groups = self.fields["group"], course.groups()
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", _("All groups")), *((group, group) for group in groups)]
        if len(groups) < 2:
            field.widget = forms.HiddenInput()


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"), widget=forms.FileInput({"accept": ".xlsx,.xls,.ods,.csv,.tsv,.txt"})
    )
    language = forms.ChoiceField(
        label=_("Language"),
        help_text=_("In English, an answer such as 62,500 has two readings and needs review."),
        choices=settings.LANGUAGES,
    )

    def __init__(self, *args: Any, course: Course) -> None:
        super().__init__(*args)
        self.fields["language"].initial = course.language
        limits = {"size": MAX_BYTES // 2**20, "rows": MAX_ROWS}
        help_text = _("XLSX, XLS, ODS or CSV, up to %(size)s MB and %(rows)s rows.")
        self.fields["file"].help_text = help_text % limits
