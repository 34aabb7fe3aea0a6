"""An exam paper in print, with a box for each answer; and its lines in the teacher's key."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby

from django.utils.translation import gettext as _
from reportlab.graphics.barcode.qrencoder import QRCode, QRErrorCorrectLevel

from grader.assignments.batches import batches
from grader.assignments.models import Paper, Variant
from grader.exams.grids import with_grids
from grader.sheets import blocks, problem
from grader.sheets.blocks import PADDING, SMALL
from grader.sheets.document import INK, MARGINS, MUTED, RULE, SHADE, Pen, Strip
from grader.worksheets.page import Page
from grader.worksheets.rows import Row, submitted_rows
from problems.fonts import BOLD, text_width
from problems.typesetting.lines import Prose
from problems.worksheet import Form, Step, Symbol
from problems.worksheet.answers import NO, YES
from problems.worksheet.notation import format_number

WIDTH = MARGINS.width
QR_SIZE, CODE_WIDTH, BOX_HEIGHT = 58, 178, 21
KEY_COLUMNS = 4
Numbered = Sequence[tuple[int, Variant]]


def exam_paper(paper: Paper, variants: Numbered) -> list[Strip]:
    strips = _head(paper)
    for line in paper.assignment.instructions.splitlines():
        strips += blocks.text(line, WIDTH, space=3)
    advice = _("Write each answer in its box, with its sign, in the unit shown.")
    strips += blocks.text(advice, WIDTH, SMALL, colour=MUTED, space=4)
    for number, variant in variants:
        strips += _problem(number, variant, paper.assignment.tension_side)
    return strips


def key_lines(paper: Paper, variants: Numbered) -> list[Strip]:
    title = " · ".join(filter(None, (paper.shown_code, *_person(paper))))
    strips = blocks.heading(title, WIDTH, 3)
    widths = (20, *[(WIDTH - 20) / KEY_COLUMNS] * KEY_COLUMNS)
    for number, variant in variants:
        rows = submitted_rows(Page(variant.worksheet, variant.asked, level="released"))
        lines = list(batches(rows, KEY_COLUMNS))
        for line in lines:
            cells = [blocks.text(f"{number}." if line is lines[0] else "", 16, 7.5, font=BOLD)]
            cells += [blocks.text(_keyed(row), widths[1] - PADDING, 7.5) for row in line]
            rule = RULE if line is lines[-1] else None
            cells += [[]] * (len(widths) - len(cells))
            strips += blocks.row(cells, widths, rule=rule, padding=0.7)
    return strips


def _keyed(row: Row) -> list[str | Symbol]:
    step = row.step
    right = f"{step.value:.0f}) {row.right}" if step.options else row.right
    if step.symbol:
        return [Symbol(step.symbol), f" = {right}"]
    label = str(step.label)
    return [f"{label} {right}" if label.endswith("?") else f"{label}: {right}"]


def _person(paper: Paper) -> tuple[str, ...]:
    member = paper.membership
    return (str(member), member.group, member.student_id) if member else ()


def _head(paper: Paper) -> list[Strip]:
    room, assignment = WIDTH - CODE_WIDTH - 2 * PADDING, paper.assignment
    left = [
        *blocks.text(assignment.course.title, room, SMALL, colour=MUTED),
        *blocks.text(assignment.title, room, 14, font=BOLD, space=1),
    ]
    if paper.membership:
        name, *facts = _person(paper)
        left += blocks.text(name, room, 12, space=3)
        left += blocks.text(" · ".join(filter(None, facts)), room, SMALL, colour=MUTED)
    else:
        for label in (_("Full name"), f"{_('Group')}, {_('Student ID')}"):
            left.append(Strip(26, partial(_blank_line, label, room)))
    code = Strip(QR_SIZE + 4, partial(_code, paper))
    return blocks.row([left, [code]], (WIDTH - CODE_WIDTH, CODE_WIDTH), rule=INK, padding=5)


def _blank_line(label: str, width: float, pen: Pen, x: float, y: float) -> None:
    pen.line(x, y - 19, x + width, y - 19, MUTED)
    pen.text(label, x, y - 26, 6.5, colour=MUTED)


def _code(paper: Paper, pen: Pen, x: float, y: float) -> None:
    """The QR holds the bare code, which a scanner types into the entry screen."""
    left = x + CODE_WIDTH - PADDING - QR_SIZE
    pen.text(_("Code"), left - 14, y - 20, SMALL, colour=MUTED, align=1)
    pen.text(paper.shown_code, left - 14, y - 38, 15, font=BOLD, align=1)
    qr = QRCode(1, QRErrorCorrectLevel.H)
    qr.addData(paper.code)
    qr.make()
    size, canvas = QR_SIZE / len(qr.modules), pen.canvas
    # One path, so that no hairline shows between neighbouring modules.
    path = canvas.beginPath()
    for line, modules in enumerate(qr.modules, 1):
        for column in (column for column, dark in enumerate(modules) if dark):
            path.rect(left + column * size, y - line * size, size, size)
    canvas.drawPath(path, stroke=0, fill=1)


def _problem(number: int, variant: Variant, tension_side: bool) -> list[Strip]:
    title = _("Problem %(number)s. %(title)s") % {"number": number, "title": variant.item.title}
    worth = f"{_('Points')}: {format_number(variant.item.points)}"
    cells = [
        blocks.text(title, WIDTH - 100, 11.5, font=BOLD),
        blocks.text(worth, 90 - 2 * PADDING, SMALL, align=1),
    ]
    heading = blocks.row(cells, (WIDTH - 90, 90), fill=SHADE, rule=None, middle=True)
    strips = [*blocks.spaced(heading, 14), blocks.gap(2)]
    strips[-2].keep = True
    worksheet = variant.worksheet
    if figure := problem.scheme(worksheet):
        figure = with_grids(figure, worksheet.diagrams, variant.asked, tension_side=tension_side)
    strips += problem.statement(worksheet, WIDTH, figure, keep=True)
    steps = [worksheet.steps[key] for key in variant.asked]
    for part, own in groupby(steps, lambda step: step.part):
        strips += blocks.heading(part.label, WIDTH, 3) + list(_boxes(list(own)))
    return strips


def _boxes(steps: Sequence[Step]) -> Iterator[Strip]:
    """Two to a line, read across. Steps with the same options share one list of them."""
    for (wide, options), same in groupby(steps, lambda step: (bool(step.along), _options(step))):
        run, across = list(same), 1 if wide else 2
        label, entry = WIDTH * 0.205, WIDTH / across - WIDTH * 0.205
        beside = bool(options) and len(run) == 1
        if not beside:
            yield from blocks.text(options, WIDTH, SMALL, space=3, keep=True)
        for line in batches(run, across):
            cells, widths = [], [label, entry] * len(line)
            for step in line:
                cells.append(blocks.text(step.label, label - PADDING, 7.5))
                cells.append([Strip(BOX_HEIGHT + 3, partial(_box, step, entry - PADDING))])
            if beside:
                cells.append(blocks.text(options, WIDTH / 2 - PADDING, 7.5))
                widths.append(WIDTH / 2)
            yield from blocks.row(cells, widths, rule=None, padding=1, middle=True)


def _options(step: Step) -> str:
    if not step.options:
        return ""
    options = ";  ".join(f"{n})\u00a0{label}" for n, label in enumerate(step.options, 1))
    return _("Write the number: %(options)s") % {"options": options}


def _box(step: Step, width: float, pen: Pen, x: float, y: float) -> None:
    unit = str(step.unit)
    left, right = x + 37, x + width - max(30, 7.5 * text_width(unit) + 3)
    baseline = y - BOX_HEIGHT + 7
    if step.form is Form.YES_NO:
        for at, word in ((left, YES), (left + 50, NO)):
            pen.frame(at, baseline - 4, 13, 13, weight=0.7)
            pen.text(word, at + 16, baseline, SMALL)
        return
    if step.symbol:
        symbol: Prose = [Symbol(step.symbol)]
        pen.text(symbol, left - 3, baseline, 9.5, align=1, room=40)
    pen.frame(left, y - BOX_HEIGHT, right - left, BOX_HEIGHT, weight=0.7)
    pen.text(unit, right + 3, baseline, 7.5)
