"""Finds the header in a file and reads the rows under it."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from grader.spreadsheets.cells import (
    DATES,
    MAX_BYTES,
    Cell,
    Grid,
    Packed,
    SpreadsheetError,
    as_text,
    check_extent,
)
from grader.spreadsheets.encodings import Reading, decode
from grader.spreadsheets.workbooks import OLE, ZIP, read_workbook

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

HEADER_WITHIN = 50
DELIMITERS = ";\t,|"
_END = "\x04"
_GROUPED = re.compile(r"([.,])\d{3}[.,]\d")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


@dataclass(frozen=True)
class Column:
    """A column is found by its key, by its lazy title in any language, or by an alias."""

    key: str
    title: "StrOrPromise" = ""
    aliases: Sequence[str] = ()
    required: bool = False


class MissingColumns(SpreadsheetError):
    def __init__(self, columns: Sequence[Column]) -> None:
        names = ", ".join(f"“{column.title or column.key}”" for column in columns)
        super().__init__(
            _("The file needs a header row with these columns: %(names)s.") % {"names": names}
        )


class _Layout(NamedTuple):
    sheet: str
    header_row: int
    titles: list[str]
    positions: dict[str, int]


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    _values: Sequence[object]
    _layout: _Layout

    @property
    def sheet(self) -> str:
        return self._layout.sheet

    @property
    def keys(self) -> tuple[str, ...]:
        """The columns that its sheet has, from left to right."""
        return tuple(self._layout.positions)

    def __contains__(self, key: str) -> bool:
        return key in self._layout.positions

    def __getitem__(self, key: str) -> Cell:
        """The cell under a column; an empty one if the file lacks that column."""
        return self._cell(self._layout.positions.get(key, -1))

    def others(self) -> dict[str, Cell]:
        """The cells under headings that no column claimed, by heading."""
        claimed = set(self._layout.positions.values())
        titles = enumerate(self._layout.titles)
        return {title: self._cell(i) for i, title in titles if title and i not in claimed}

    def grouping(self) -> Iterator[tuple[str, str]]:
        """The columns where this row plainly parts thousands, as in `1,250.5`, with the mark."""
        if _GROUPED.search(" ".join(each for each in self._values if isinstance(each, str))):
            for key in self.keys:
                if match := _GROUPED.search(self[key].text):
                    yield key, match[1]

    def _cell(self, index: int) -> Cell:
        value = self._values[index] if 0 <= index < len(self._values) else ""
        kinds = isinstance(value, DATES), isinstance(value, int | float)
        return Cell(as_text(value), self.number, index + 1, self.sheet, *kinds)


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    found: set[str] = field(default_factory=set)
    # Headings that no column claimed, and sheets that have content but no header.
    ignored: list[str] = field(default_factory=list)
    ignored_sheets: list[str] = field(default_factory=list)
    # For a legacy code page: the reading used, then the other likely ones, for a preview to offer.
    readings: list[Reading] = field(default_factory=list)


def read_table(
    data: bytes,
    columns: Sequence[Column],
    *,
    encoding: str = "",
    knows: Callable[[str], bool] = lambda title: False,
) -> Table:
    """The non-empty rows of every sheet that has the header. Raises SpreadsheetError.

    A heading that the caller `knows` is a column too, with the heading itself as its key.
    """
    if len(data) > MAX_BYTES:
        raise SpreadsheetError(
            _("The file is larger than %(limit)s MB.") % {"limit": MAX_BYTES // 2**20}
        )
    headings = _Headings(columns, knows)
    table = Table()
    if data.startswith((ZIP, OLE)):
        grids = read_workbook(data)
    else:
        text, table.readings = decode(data, encoding)
        grids = {"": _delimited(text, headings)}
    grids = {name: grid for name, grid in grids.items() if any(map(_filled, grid))}
    if not grids:
        raise SpreadsheetError(_("The file is empty."))

    starts = {name: headings.find(grid) for name, grid in grids.items()}
    usable = [name for name, (_at, found) in starts.items() if headings.suffice(found)]
    if not usable:
        best = max((found for _at, found in starts.values()), key=len)
        wanted = [c for c in columns if c.required and c.key not in best] or columns[:5]
        raise MissingColumns(wanted)
    table.ignored_sheets = [name for name in grids if name not in usable]
    for name in usable:
        layout = headings.layout(name if len(usable) > 1 else "", grids[name], starts[name][0])
        table.found |= set(layout.positions)
        table.ignored += [t for t in Row(0, [], layout).others() if t not in table.ignored]
        table.rows += _rows(grids[name], layout)
    check_extent(len(table.rows), 1)
    if not table.rows:
        raise SpreadsheetError(_("The file has no rows under its header."))
    return table


def _filled(values: Sequence[object]) -> bool:
    return any(map(as_text, values))


def _rows(grid: Grid, layout: _Layout) -> Iterator[Row]:
    header = list(grid[layout.header_row - 1])
    for number, values in enumerate(grid[layout.header_row :], layout.header_row + 1):
        # Lists made for printing repeat their header on each page.
        if list(values) != header and _filled(values):
            yield Row(number, values, layout)


def folded(title: str) -> str:
    """Without case, accents, spaces or punctuation: `Ф.И.О.` is `фио`."""
    letters = unicodedata.normalize("NFD", title.casefold())
    return re.sub(r"[^\w№#]|_", "", letters)


class _Headings:
    def __init__(self, columns: Sequence[Column], knows: Callable[[str], bool]) -> None:
        self.knows = cache(knows)
        self.required = {column.key for column in columns if column.required}
        self.exact: dict[str, str] = {}
        for code, _name in settings.LANGUAGES:
            with translation.override(code):
                self.exact |= {as_text(str(c.title)): c.key for c in columns if c.title}
        self.exact |= {name: c.key for c in columns for name in (*c.aliases, c.key)}
        self.loose: dict[str, set[str]] = {}
        for name, key in self.exact.items():
            self.loose.setdefault(folded(name), set()).add(key)

    def key(self, value: object) -> str | None:
        title = as_text(value)
        if title in self.exact:
            return self.exact[title]
        if title and self.knows(title):
            return title
        # `d1` and `D1` may be two columns, and then only the exact spelling tells them apart.
        for name in (title, re.sub(r"\s*[(\[].*", "", title)):
            if name and len(keys := self.loose.get(folded(name), set())) == 1:
                return min(keys)
        return None

    def suffice(self, found: set[str]) -> bool:
        return bool(found) and self.required <= found

    def find(self, grid: Grid) -> tuple[int, set[str]]:
        """The index of the row that names most columns, and their keys."""
        top = islice(((i, row) for i, row in enumerate(grid) if _filled(row)), HEADER_WITHIN)
        named = [(i, set(filter(None, map(self.key, row)))) for i, row in top]
        return max(named, key=lambda n: (self.suffice(n[1]), len(n[1])), default=(0, set()))

    def layout(self, sheet: str, grid: Grid, at: int) -> _Layout:
        titles = [as_text(value) for value in grid[at]]
        positions: dict[str, int] = {}
        for index, title in enumerate(titles):
            key = self.key(title)
            if key and positions.setdefault(key, index) != index:
                first, second = (
                    Cell("", at + 1, i + 1, sheet).place for i in (positions[key], index)
                )
                raise SpreadsheetError(
                    _("Cells %(first)s and %(second)s name the same column. Remove or rename one.")
                    % {"first": first, "second": second}
                )
        return _Layout(sheet, at + 1, titles, positions)


def _delimited(text: str, headings: _Headings) -> Grid:
    """The delimiter is the one under which the header reads best."""
    if "\0" in text.rstrip("\0"):
        raise SpreadsheetError(_("The file is damaged, or is not a CSV, XLSX, XLS or ODS table."))
    check_extent(max(text.count("\n"), text.count("\r")) - 1, 1)
    text = text.rstrip("\0\x1a\r\n") + f"\n{_END}"

    def split(part: str, delimiter: str) -> Iterator[list[str]]:
        lines = (line[0] for line in _LINE.finditer(part))  # StringIO would take 4 bytes a letter
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)

    def merit(delimiter: str) -> tuple[int, int]:
        rows = split(text[: csv.field_size_limit()], delimiter)
        top: Grid = [list(row) for row in islice(rows, 500)]
        at, found = headings.find(top)
        return len(found), len(top[at]) if top else 0

    delimiter = max(DELIMITERS, key=merit)
    grid: Grid = []
    try:
        for row in split(text, delimiter):
            check_extent(len(grid), len(row))
            grid.append(Packed(row))
        # A quote left open swallows the rest of the file, this last line included.
        if list(grid.pop()) != [_END]:
            raise csv.Error
    except csv.Error as error:
        raise SpreadsheetError(
            _("Row %(row)s has a quotation mark that is never closed.") % {"row": len(grid) + 1}
        ) from error
    at, found = headings.find(grid)
    if headings.suffice(found):
        _check_widths(grid, at, delimiter)
    return grid


def _check_widths(grid: Grid, at: int, delimiter: str) -> None:
    """An unquoted `12,5` between commas would shift every later answer into the wrong column."""
    width = len(grid[at])
    rows = [(n, row) for n, row in enumerate(grid[at + 1 :], at + 2) if _filled(row)]
    uneven = delimiter == "," and len({len(row) for _n, row in rows}) > 1
    for number, row in rows:
        if len(row) > width and (uneven or _filled(row[width:])):
            raise SpreadsheetError(
                _(
                    "Row %(row)s has more cells than the header. "
                    "Put quotes round values with a separator in them, or save as XLSX."
                )
                % {"row": number}
            )
