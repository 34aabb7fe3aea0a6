"""Tables in and out, as people save them. No database."""

from grader.spreadsheets.cells import Cell, SpreadsheetError
from grader.spreadsheets.encodings import AmbiguousEncoding, Reading
from grader.spreadsheets.reading import Column, MissingColumns, Row, Table, read_table
from grader.spreadsheets.writing import Sheet, download, write_csv, write_xlsx

__all__ = [
    "AmbiguousEncoding",
    "Cell",
    "Column",
    "MissingColumns",
    "Reading",
    "Row",
    "Sheet",
    "SpreadsheetError",
    "Table",
    "download",
    "read_table",
    "write_csv",
    "write_xlsx",
]
