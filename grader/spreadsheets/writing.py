"""XLSX and CSV files in which text stays text."""

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from io import BytesIO, StringIO

from django.http import FileResponse
from django.utils.formats import get_format
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter


@dataclass(frozen=True)
class Sheet:
    """Numbers are written as numbers, None as an empty cell and anything else as text."""

    name: str
    header: Sequence[object]
    rows: Iterable[Sequence[object]]
    # Rows above the header. The last of them captions the columns, and looks like the header.
    preamble: Sequence[Sequence[object]] = ()
    # How many columns stay in view while the rest scroll.
    frozen: int = 0
    # For a sheet to be filled in: what is typed into it is never turned into a date.
    text_columns: bool = False


def _text(value: object) -> str:
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "", ILLEGAL_CHARACTERS_RE.sub("", str(value)))


def write_xlsx(*sheets: Sheet) -> bytes:
    book = Workbook(write_only=True)
    for sheet in sheets:
        _add(book, sheet)
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def _add(book: Workbook, sheet: Sheet) -> None:
    page = book.create_sheet(re.sub(r"[\[\]:*?/\\']", " ", _text(sheet.name))[:28].strip() or "1")
    rows = list(sheet.rows)
    for index, title in enumerate(sheet.header):
        lengths = [len(str(row[index] or "")) for row in rows[:200] if index < len(row)]
        column = page.column_dimensions[get_column_letter(index + 1)]
        column.width = min(max(8, min(len(str(title)), 22), *lengths) + 3, 45)
        if sheet.text_columns:
            column.number_format = "@"
    page.freeze_panes = f"{get_column_letter(sheet.frozen + 1)}{len(sheet.preamble) + 2}"

    def cell(value: object, heading: bool = False) -> object:
        if not heading and (value is None or isinstance(value, int | float)):
            return value
        made = WriteOnlyCell(page, _text(value))
        made.data_type = "s"  # openpyxl takes `=…` for a formula
        made.number_format = "@"  # and Excel would, once the cell is edited
        if heading:
            made.font = Font(bold=True)
            made.fill = PatternFill("solid", fgColor="E6EFFA")
            made.alignment = Alignment(wrap_text=True, vertical="center")
        return made

    for row in sheet.preamble[:-1]:
        page.append([cell(value) for value in row])
    for row in (*sheet.preamble[-1:], sheet.header):
        page.append([cell("" if title is None else title, heading=True) for title in row])
    for row in rows:
        page.append([cell(value) for value in row])


def write_csv(sheet: Sheet) -> bytes:
    """As Excel expects in the active language: with a decimal comma go semicolons."""
    point = get_format("DECIMAL_SEPARATOR")

    def cell(value: object) -> str:
        if isinstance(value, int | float):
            return f"{value:.15g}".replace(".", point)
        text = "" if value is None else _text(value)
        if re.fullmatch(r"-\d+([.,]\d+)?", text):
            return text
        # After any separator too: a spreadsheet set to another language splits the line there.
        return re.sub(r"""(^|[,;\t\r\n])(?=[\s"]*[=+@-])""", r"\1'", text)

    file = StringIO()
    writer = csv.writer(file, delimiter=";" if point == "," else ",")
    writer.writerows(map(cell, row) for row in (*sheet.preamble, sheet.header, *sheet.rows))
    return file.getvalue().encode("utf-8-sig")


def download(name: str, kind: str, *sheets: Sheet) -> FileResponse:
    """`name.csv` with the first sheet if the kind is `csv`, otherwise `name.xlsx`."""
    stem = " ".join(re.sub(r"[^\w.()-]", " ", name).split())[:100] or "table"
    if kind == "csv":
        data, content_type = write_csv(sheets[0]), "text/csv; charset=utf-8"
    else:
        data, kind = write_xlsx(*sheets), "xlsx"
        content_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    return FileResponse(
        BytesIO(data), as_attachment=True, filename=f"{stem}.{kind}", content_type=content_type
    )
