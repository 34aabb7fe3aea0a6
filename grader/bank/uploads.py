"""The forms that take a table."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from grader.bank import tables
from grader.bank.forms import TitleForm, tried
from grader.bank.setups import Setup
from grader.bank.trials import Trial
from grader.spreadsheets import AmbiguousEncoding, Reading, SpreadsheetError

MAX_SHOWN_ERRORS = 200


class UploadForm(TitleForm):
    """A valid form has tried the table. Its results are `setup`, `trial` and `upload`."""

    file = forms.FileField(
        label=_("File"), widget=forms.FileInput({"accept": ".xlsx,.xls,.ods,.csv,.txt"})
    )
    trial: Trial

    def __init__(self, *args: Any, setup: Setup, **options: Any) -> None:
        super().__init__(*args, **options)
        self.setup = setup
        self.upload: tables.Upload | None = None
        self.cell_errors: list[tuple[str, str]] = []
        self.readings: list[Reading] = []

    def changed_setup(self, data: bytes | None, encoding: str) -> Setup:
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        file = self.cleaned_data["file"]
        try:
            setup = self.changed_setup(file and file.read(), self.data.get("encoding", ""))
        except SpreadsheetError as error:
            if isinstance(error, tables.CellErrors):
                self.cell_errors = list(error.errors[:MAX_SHOWN_ERRORS])
            if isinstance(error, AmbiguousEncoding):
                self.readings = list(error.readings)
            raise forms.ValidationError(str(error)) from None
        self.setup, self.trial = setup, tried(setup)
        return self.cleaned_data


class VariantsForm(UploadForm):
    hand_out = forms.ChoiceField(
        label=_("Give the rows out"),
        choices=[("number", _("By list number")), ("id", _("By student ID"))],
        widget=forms.RadioSelect,
        help_text=_(
            "The last digit of an ID picks one of 10 rows, and the last two one of 100. "
            "A column “Student ID” gives a row to one student."
        ),
    )
    field_order = ["title", "file", "published", "hand_out"]

    def __init__(self, *args: Any, setup: Setup, **options: Any) -> None:
        super().__init__(*args, setup=setup, **options)
        self.fields["hand_out"].initial = setup.hand_out
        published = setup.preset.family.tables
        self.fields["file"].required = not (published or setup.preset.rows)
        if published:
            self.fields["published"] = forms.ChoiceField(
                label=_("Or a published table"),
                choices=[("", "—"), *((key, str(each.label)) for key, each in published.items())],
                required=False,
            )
        self.order_fields(self.field_order)

    def changed_setup(self, data: bytes | None, encoding: str) -> Setup:
        setup, hand_out = self.setup, self.cleaned_data["hand_out"]
        rows, ids = setup.preset.rows, setup.ids
        if data:
            self.upload = tables.read_variants(data, setup, encoding=encoding)
            rows, ids = self.upload.rows, self.upload.ids
            hand_out = "id" if ids else hand_out
        elif key := self.cleaned_data.get("published"):
            rows, ids = list(setup.preset.family.tables[key].rows()), {}
        if not rows:
            raise SpreadsheetError(_("Choose a file."))
        return setup.with_preset(rows=rows).model_copy(update={"hand_out": hand_out, "ids": ids})


class CatalogueForm(UploadForm):
    def __init__(self, *args: Any, setup: Setup, name: str, **options: Any) -> None:
        super().__init__(*args, setup=setup, **options)
        self.name = name

    def changed_setup(self, data: bytes | None, encoding: str) -> Setup:
        self.upload = tables.read_catalogue(data or b"", self.setup, self.name, encoding=encoding)
        return self.setup.with_preset(fixed=self.setup.preset.fixed | {self.name: self.upload.rows})
