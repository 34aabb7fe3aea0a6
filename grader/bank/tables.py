"""A department's variant table, and tables of motors or profiles, as spreadsheets."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from grader.bank.entries import Reader, describe, leaves, to_entries
from grader.bank.headings import Heading, Headings, is_unit
from grader.bank.setups import Setup, id_key
from grader.bank.shapes import Kind, Shape, given_shape, shape_of
from grader.bank.symbols import Printed, printed
from grader.spreadsheets import (
    Cell,
    Column,
    MissingColumns,
    Row,
    Sheet,
    SpreadsheetError,
    read_table,
)
from problems.dice import tidy
from problems.family import Family
from problems.given import GivenError, Json, validate
from problems.worksheet.reading import Unreadable
from problems.worksheet.reading.numerals import refuse_thousands

MAX_ROWS = 1000
SAMPLE_ROWS = 10
MOST_ACROSS = 30  # items of one list in a row
DASHES = "-–—"  # how printed tables leave a cell empty

VARIANT = Column(
    "#variant",
    gettext_lazy("Variant"),
    ("№", "No", "№ п/п", "Вар.", "№ вар.", "№ варианта", "Вариант №", "Номер варианта", "№ строки"),
)
STUDENT_ID = Column("#student", gettext_lazy("Student ID"), ("ID", "Шифр"))


class CellErrors(SpreadsheetError):
    """Each error is a cell's place and a message. An `ignored` heading may be their cause."""

    def __init__(
        self,
        errors: Sequence[tuple[str, str]],
        ignored: Sequence[str] = (),
        missing: Sequence[str] = (),
    ) -> None:
        message = _("Correct these cells and upload the file again.")
        if missing:
            names = "; ".join(f"“{title}”" for title in missing)
            message = _("Add these columns and upload the file again: %(names)s.") % {
                "names": names
            }
        if ignored:
            message += " " + _("Columns not used: %(names)s") % {"names": "; ".join(ignored)}
        super().__init__(message)
        self.errors = errors


@dataclass(frozen=True, slots=True)
class Upload:
    rows: list[Json]
    ignored: list[str]
    ignored_sheets: list[str]
    ids: dict[str, int] = field(default_factory=dict)


def variant_sheet(setup: Setup) -> Sheet:
    """The setup's rows, or some drawn variants to type over."""
    preset = setup.preset
    rows = preset.rows or [preset.variant(seed) for seed in range(1, SAMPLE_ROWS + 1)]
    header, cells = _across(given_shape(setup), rows, spare=not preset.rows)
    students = {number: student for student, number in setup.ids.items()}
    if students:
        header = [STUDENT_ID.title, *header]
        cells = [[students.get(at), *row] for at, row in enumerate(cells, 1)]
    numbered = [[at, *row] for at, row in enumerate(cells, 1)]
    return Sheet(_("Variants"), [VARIANT.title, *header], numbered, frozen=1, text_columns=True)


def catalogue_sheet(setup: Setup, name: str) -> Sheet:
    family = setup.preset.family
    shape = catalogue_shape(family, name)
    rows = setup.preset.fixed.get(name) or family.catalogues[name]
    return Sheet(str(shape.label), *_across(_item(shape), rows), text_columns=True)


def catalogue_shape(family: Family, name: str) -> Shape:
    return shape_of(family.given).fields[name]


def choices_in(shape: Shape) -> dict[str, list[str]]:
    """The words that the columns with a choice take, by label."""
    parts = (leaf for _path, leaf, _value in leaves(shape, _fullest(shape, 1)))
    return {str(p.label): list(map(str, p.options.values())) for p in parts if p.options}


def read_variants(data: bytes, setup: Setup, *, encoding: str = "") -> Upload:
    """Raises `SpreadsheetError`. Every row is solved, so that a fault is found in its cell."""
    preset, shape = setup.preset, given_shape(setup)
    read, upload = _read(data, shape, printed(setup), [VARIANT, STUDENT_ID], encoding)
    for _row, _cells, reader in read:
        if not reader.errors:
            try:
                preset.family.worksheet(reader.value | preset.fixed)
            except GivenError as error:
                reader.blame(error)
    _raise_errors(shape, read, upload.ignored)
    for number, (row, _cells, reader) in enumerate(_in_variant_order(read), 1):
        upload.rows.append(reader.value)
        cell = row[STUDENT_ID.key]
        if (student := id_key(cell.text)) and upload.ids.setdefault(student, number) != number:
            raise CellErrors([(cell.place, _("This student already has a row."))])
    return upload


def read_catalogue(data: bytes, setup: Setup, name: str, *, encoding: str = "") -> Upload:
    """Raises `SpreadsheetError`. Whether the problem can be solved with it is for a trial."""
    family = setup.preset.family
    shape = _item(catalogue_shape(family, name))
    read, upload = _read(data, shape, [], [], encoding)
    _raise_errors(shape, read, upload.ignored)
    upload.rows.extend(each.reader.value for each in read)
    try:
        validate(family.given, setup.given(1) | {name: upload.rows})
    except GivenError as error:
        if match := re.fullmatch(rf"{name}\[(\d+)\]\.?(.*)", error.field):
            read[int(match[1])].reader.blame(GivenError(match[2], error.cause))
            _raise_errors(shape, read, upload.ignored)
        elif error.field == name:
            raise SpreadsheetError(str(error.cause)) from None
    return upload


def _item(shape: Shape) -> Shape:
    assert shape.item is not None  # a catalogue is a list of rows
    return shape.item


def _fullest(shape: Shape, across: int) -> Any:
    """A value with every field, and lists as long as a row of a table can have them."""
    if shape.item:
        return [_fullest(shape.item, min(across, 6))] * min(shape.most, across)
    return {name: _fullest(part, across) for name, part in shape.fields.items()} or None


def _fields(shape: Shape) -> dict[str, Shape]:
    return {path: leaf for path, leaf, _value in leaves(shape, _fullest(shape, MOST_ACROSS))}


def _titles(shape: Shape) -> dict[str, str]:
    """The template's headings, by path."""
    fields = _fields(shape)
    namesakes = Counter(describe(shape, path) for path in fields)
    titles = {}
    for path, leaf in fields.items():
        words = describe(shape, path)
        words += f" · {path}" if namesakes[words] > 1 else ""
        titles[path] = f"{words}, {leaf.unit}" if leaf.unit.name else words
    return titles


def _across(
    shape: Shape, rows: Iterable[Json], *, spare: bool = False
) -> tuple[list[object], list[list[object]]]:
    """The header and the cells. With `spare`, what every row leaves empty has columns too."""
    cells = [_cells(shape, row) for row in rows]
    used = {path for row in cells for path, value in row.items() if value is not None}
    if spare:
        used |= set(to_entries(shape.used_in(used), _fullest(shape, 1)))
    titles = {path: title for path, title in _titles(shape).items() if path in used}
    return list(titles.values()), [[row.get(path) for path in titles] for row in cells]


def _cells(shape: Shape, row: Json) -> dict[str, object]:
    cells: dict[str, object] = dict(to_entries(shape, row))
    for path, leaf, value in leaves(shape, row):
        if value is None:
            cells[path] = None
        elif leaf.kind is Kind.NUMBER:
            cells[path] = tidy(value)
        elif leaf.options and isinstance(value, str | int):
            cells[path] = str(leaf.options.get(value, value))
    return cells


class _Record(NamedTuple):
    """A row, its cells by path, and what they say."""

    row: Row
    cells: dict[str, Cell]
    reader: Reader


def _read(
    data: bytes, shape: Shape, symbols: Sequence[Printed], more: Sequence[Column], encoding: str
) -> tuple[list[_Record], Upload]:
    headings, others = Headings(shape, _fields(shape), symbols), {each.key for each in more}
    unknown = _("No heading names a value of this problem. Start from the template.")
    try:
        table = read_table(data, more, encoding=encoding, knows=headings.knows)
    except MissingColumns:
        raise SpreadsheetError(unknown) from None
    if len(table.rows) > MAX_ROWS:
        raise SpreadsheetError(_("The table has more than %(limit)s rows.") % {"limit": MAX_ROWS})
    if table.found <= others:
        raise SpreadsheetError(unknown)
    read = []
    for _sheet, (first, *rest) in groupby(table.rows, lambda row: row.sheet):
        under = {key: first[key].text.strip(DASHES) for key in first.keys if key not in others}
        # Printed tables often keep the units in a row of their own.
        blank = not any(first[key].text.strip(DASHES) for key in others)
        units = blank and all(is_unit(text) for text in under.values() if text)
        layout = headings.read({title: text if units else "" for title, text in under.items()})
        rows = (row for row in (rest if units else [first, *rest]) if not _is_note(row, layout))
        read += [_record(shape, row, layout) for row in rows]
    if not read:
        raise SpreadsheetError(_("The file has no rows under its header."))
    cells = [cell for each in read for cell in each.cells.values()]
    doubts = [(cell.place, cell.date_message) for cell in cells if cell.is_date]
    doubts += _thousands([cell for cell in cells if not cell.stored_as_number])
    if doubts:
        raise CellErrors(doubts)
    return read, Upload([], table.ignored, table.ignored_sheets)


def _is_note(row: Row, headings: Mapping[str, Heading]) -> bool:
    """Words under the table, in no column of values."""
    numbered = row[VARIANT.key].text[:1].isdecimal() or row[STUDENT_ID.key].text
    return not numbered and not any(row[title].text for title in headings)


def _record(shape: Shape, row: Row, headings: Mapping[str, Heading]) -> _Record:
    cells = {heading.path: row[title] for title, heading in headings.items()}
    texts = {path: cell.text for path, cell in cells.items() if cell.text.strip(DASHES)}
    return _Record(row, cells, Reader(shape, texts, dict(headings.values())))


def _thousands(cells: Sequence[Cell]) -> Iterator[tuple[str, str]]:
    """`80.000` among numbers with a decimal comma is probably not 80, and the other way round."""
    for decimal, other in (".,", ",."):
        if any(re.fullmatch(rf"-?\d+[{decimal}]\d\d?", cell.text) for cell in cells):
            for cell in cells:
                try:
                    refuse_thousands(cell.text.lstrip("-−"), other)
                except Unreadable as error:
                    yield cell.place, str(error)


def _raise_errors(shape: Shape, read: Iterable[_Record], ignored: Sequence[str]) -> None:
    errors: list[tuple[str, str]] = []
    missing: dict[str, None] = {}
    titles, required = _titles(shape), _("This field is required.")
    for row, cells, reader in read:
        for path, cause in reader.errors.items():
            if path in titles and path not in cells and str(cause) == required:
                missing[titles[path]] = None
            else:
                message = ": ".join(filter(None, [describe(shape, path), str(cause)]))
                errors.append((cells.get(path, row[""]).place, message))
    if errors or missing:
        raise CellErrors(errors, ignored, list(missing))


def _in_variant_order(read: list[_Record]) -> list[_Record]:
    """Variants are numbered from 1, or from 0 by the last digit of an ID. Then 0 comes last."""
    cells = [each.row[VARIANT.key] for each in read]
    if not any(cell.text for cell in cells):
        return read
    places: dict[int, _Record] = {}
    for cell, each in zip(cells, read, strict=True):
        match = re.fullmatch(r"([0-9]{1,4})(?:[.,]0*)?", cell.text)
        number = (int(match[1]) or len(read)) if match else 0
        if not 0 < number <= len(read) or number in places:
            message = _("Number the variants from 1 or from 0, without gaps or repeats.")
            raise CellErrors([(cell.place, message)])
        places[number] = each
    return [places[number] for number in sorted(places)]
