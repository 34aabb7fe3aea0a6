from io import BytesIO

import pytest
from django.utils import translation
from openpyxl import load_workbook

from grader.spreadsheets import Column, Sheet, download, read_table, write_csv, write_xlsx

TEXTS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "007", "#N/A", "Үлгү"]
SHEET = Sheet("a/b: [c]", ["text", "=n"], [[text, -12.5] for text in TEXTS])


def test_text_is_never_a_formula_in_xlsx():
    rows = list(load_workbook(BytesIO(write_xlsx(SHEET))).active)
    assert [cell.data_type for cell in rows[0]] == ["s", "s"]
    assert [(a.value, a.data_type, b.value) for a, b in rows[1:]] == [
        (t, "s", -12.5) for t in TEXTS
    ]


def test_text_is_never_a_formula_in_csv_and_numbers_follow_the_language():
    with translation.override("ky"):
        data = write_csv(Sheet("", ["a", "b"], [["=1+1", -12.5], ["x,=2", None]]))
    assert data.decode("utf-8-sig").splitlines() == ["a;b", "'=1+1;-12,5", "x,'=2;"]


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_what_is_written_reads_back(write):
    assert [row["text"].text for row in read_table(write(SHEET), [Column("text")]).rows] == TEXTS


def test_a_template_keeps_typed_numbers_from_becoming_dates():
    data = write_xlsx(Sheet("a", ["code", "N1"], [["x\x01", None]], text_columns=True))
    assert load_workbook(BytesIO(data)).active.column_dimensions["B"].number_format == "@"


def test_a_title_cannot_break_the_header():
    response = download('a"\r\nb/c', "csv", SHEET)
    assert response["Content-Disposition"] == 'attachment; filename="a b c.csv"'
