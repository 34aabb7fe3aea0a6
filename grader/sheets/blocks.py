"""Strips for the things that documents are made of: text, formulas, figures and tables."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import zip_longest

from grader.sheets.document import ACCENT, INK, MARGINS, MUTED, RULE, SHADE, Pen, Strip
from problems.figures import Drawing
from problems.figures.pdf import TRUE_SCALE
from problems.fonts import BOLD, REGULAR
from problems.typesetting.boxes import Box
from problems.typesetting.lines import Prose, formula_lines, paragraph
from problems.typesetting.nodes import Row

SIZE, SMALL = 9.5, 8.5
PADDING = 4.0
TALLEST_ROW = 200  # a taller row of a table may break across pages
Cell = Sequence[Strip]


def text(
    prose: Prose,
    width: float,
    size: float = SIZE,
    *,
    font: str = REGULAR,
    colour: str = INK,
    align: float = 0,
    space: float = 0,
    keep: bool = False,
) -> list[Strip]:
    """A paragraph, a strip to each line. `align` is 0 for left, 0.5 for centred, 1 for right."""
    lines = paragraph(prose, width, size, font)
    strips = [_line(box, size, colour, align * (width - box.width)) for box in lines]
    for index, strip in enumerate(strips):
        strip.keep = keep or (len(strips) > 1 and index in (0, len(strips) - 2))
    return spaced(strips, space)


def formula(row: Row, width: float, size: float = SIZE) -> list[Strip]:
    return [_line(box, size, INK, 0) for box in formula_lines(row, width, size)]


def _line(box: Box, size: float, colour: str, indent: float) -> Strip:
    above, below = max(box.height + 0.14 * size, size), max(box.depth + 0.1 * size, 0.38 * size)
    return Strip(above + below, lambda pen, x, y: pen.box(box, x + indent, y - above, colour))


def spaced(strips: list[Strip], space: float) -> list[Strip]:
    if strips:
        strips[0].space = space
    return strips


def heading(prose: Prose, width: float, level: int = 1) -> list[Strip]:
    size, colour, space = {1: (13, INK, 18), 2: (11, ACCENT, 14), 3: (SIZE, INK, 9)}[level]
    return [*text(prose, width, size, font=BOLD, colour=colour, space=space, keep=True), gap(3)]


def gap(height: float) -> Strip:
    return Strip(height, lambda pen, x, y: None, keep=True)


def figure(
    drawing: Drawing, width: float, caption: Prose = "", *, tallest: float = MARGINS.height - 90
) -> list[Strip]:
    """Centred, and at its true scale unless it would not fit."""
    box = drawing.box
    scale = min(TRUE_SCALE, width / box.width, tallest / box.height)

    def paint(pen: Pen, x: float, y: float) -> None:
        pen.drawing(drawing, x + (width - box.width * scale) / 2, y - box.height * scale, scale)

    words = text(caption, width, SMALL, colour=MUTED, align=0.5, space=2)
    strips = [Strip(box.height * scale, paint, space=7, keep=bool(words)), *words]
    strips[-1].height += 5
    return strips


def height_of(cell: Cell) -> float:
    return sum(strip.space + strip.height for strip in cell)


def paint_cell(cell: Cell, pen: Pen, x: float, y: float) -> None:
    for strip in cell:
        strip.paint(pen, x, y - strip.space)
        y -= strip.space + strip.height


def row(
    cells: Sequence[Cell],
    widths: Sequence[float],
    *,
    fill: str | None = None,
    rule: str | None = RULE,
    padding: float = 2.5,
    middle: bool = False,
) -> list[Strip]:
    """Cells side by side. Each is set `2 * PADDING` narrower than its column."""
    rest = [list(cell) for cell in cells]
    slices: list[list[list[Strip]]] = []
    while not slices or any(rest):
        slices.append([_take(cell) for cell in rest])

    def paint(part: list[list[Strip]], height: float, pen: Pen, x: float, y: float) -> None:
        if fill:
            pen.fill(x, y - height, sum(widths), height, fill)
        if rule and part is slices[-1]:
            pen.line(x, y - height + 0.25, x + sum(widths), y - height + 0.25, rule)
        for cell, width in zip(part, widths, strict=True):
            drop = (height - height_of(cell)) / 2 if middle else padding
            paint_cell(cell, pen, x + PADDING, y - drop)
            x += width

    heights = [max(map(height_of, part)) + 2 * padding for part in slices]
    return [Strip(h, partial(paint, part, h)) for part, h in zip(slices, heights, strict=True)]


def _take(cell: list[Strip]) -> list[Strip]:
    taken: list[Strip] = []
    used = 0.0
    while cell and (not taken or used + cell[0].height <= TALLEST_ROW):
        taken.append(cell.pop(0))
        used += taken[-1].height
    return taken


def table(head: Sequence[Prose], widths: Sequence[float], rows: Iterable[Strip]) -> list[Strip]:
    """Rows under a head that is repeated on each page."""
    cells = [
        text(words, width - 2 * PADDING, 8, colour=MUTED)
        for words, width in zip(head, widths, strict=True)
    ]
    top, body = row(cells, widths, fill=SHADE, middle=True)[0], list(rows)
    top.keep, top.space = bool(body), 3
    for strip in body:
        strip.heading = top
    return [top, *body]


def grid(head: Sequence[Prose], rows: Sequence[Sequence[Prose]], width: float) -> list[Strip]:
    """A table of plain values, whose columns share the width by what they hold."""
    natural = [
        max(_width(title) ** 0.5 * 6, *(_width(cells[index]) for cells in rows), 0) + 3 * PADDING
        for index, title in enumerate(head)
    ]
    if len(rows) > 8 and 2 * sum(natural) <= width:  # long and narrow: two halves side by side
        half = (len(rows) + 1) // 2
        halves = zip_longest(rows[:half], rows[half:], fillvalue=[""] * len(head))
        head, natural, rows = [*head, *head], 2 * natural, [[*a, *b] for a, b in halves]
    widths = [width * each / sum(natural) for each in natural]
    body = []
    for cells in rows:
        pairs = zip(cells, widths, strict=True)
        body += row(
            [text(words, room - 2 * PADDING, SMALL) for words, room in pairs], widths, padding=1.5
        )
    return table(head, widths, body)


def _width(prose: Prose) -> float:
    return max((line.width for line in paragraph(prose, 220, SMALL)), default=0)
