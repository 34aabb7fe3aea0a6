import datetime
from io import BytesIO

from openpyxl import Workbook

from grader.spreadsheets import workbooks


def test_a_sheet_read_in_slices_equals_the_sheet_read_whole(monkeypatch):
    book = Workbook()
    for row in (*range(3, 40), *range(70, 90)):
        # The rows differ in where they start and end.
        for column in range(1 + row // 30, 5 + row % 80 // 35):
            values = (f'<row r="{row}">', row / 8, datetime.date(2030, 1, column), True)
            book.active.cell(row, column, values[(row + column) % 4])
    book.active.merge_cells("A1:B1")
    book.create_sheet("Small").append(["a", 1])
    book.save(file := BytesIO())

    def read():
        grids = workbooks.read_workbook(file.getvalue())
        return {name: list(map(list, grid)) for name, grid in grids.items()}

    whole, slices, values = read(), [], workbooks._values
    monkeypatch.setattr(workbooks, "PIECE", 700)
    monkeypatch.setattr(workbooks, "_values", lambda data: slices.append(data) or values(data))
    assert read() == whole
    assert len(slices) > 5
    assert len(whole["Sheet"]) == 89
