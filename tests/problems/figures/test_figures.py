import io
import random
import re
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
from django.utils.translation import override
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

import problems
from problems.figures import (
    Bars,
    Curve,
    Figure,
    column,
    draw_pdf,
    frames_to_svg,
    plot,
    quantity,
    row,
    to_svg,
)
from problems.figures.geometry import hatch_lines
from problems.figures.lettering import letter
from problems.figures.plots import round_ticks
from problems.figures.shapes import PENS, Caption, Circle
from problems.worksheet.text import verbatim
from problems.worksheet.units import KN


def beam(length=6.0):
    figure = Figure("A beam", fit=[(0, 0), (length, 0)])
    figure.line((0, 0), (length, 0), "thick")
    figure.pin((0, 0), "A")
    figure.roller(np.array([0.75 * length, 0]), "B")
    figure.force(length + 0j, "down", quantity("F_1", 12_500, KN), push=True)
    figure.distributed((0, 0), (length / 2, 0), "down", "q")
    figure.couple((0.6 * length, 0), -1, "M")
    figure.dimension((0, 0), (length, 0), "l", -55)
    return figure


def captions(figure):
    return [shape for shape in figure.drawing().shapes if isinstance(shape, Caption)]


def test_a_fitted_figure_looks_the_same_in_any_units():
    assert beam(0.006).drawing().box == pytest.approx(beam(6000).drawing().box)
    assert beam().overlaps() == []


@pytest.mark.parametrize("seed", range(10))
def test_crowded_labels_end_up_clear_of_each_other_and_of_lines(seed):
    rng = random.Random(seed)
    figure = Figure("A plan")
    tips = [complex(rng.uniform(-90, 90), rng.uniform(-90, 90)) for _ in range(7)]
    for index, tip in enumerate(tips):
        figure.arrow(0j, tip, f"a_{index}^n")
        figure.label(tip, f"b_{index}")
    assert figure.overlaps() == []
    boxes = [caption.box for caption in captions(figure)]
    assert len(boxes) == 14
    for a, b in combinations(boxes, 2):
        assert min(a.right, b.right) <= max(a.left, b.left) or (
            min(a.top, b.top) <= max(a.bottom, b.bottom) + 0.02
        )
    points = np.outer(tips, np.linspace(0, 1, 300)).ravel()
    x, y = points.real, points.imag
    for box in boxes:
        assert not ((box.left < x) & (x < box.right) & (box.bottom < y) & (y < box.top)).any()


def test_a_label_with_room_stays_on_its_side():
    figure = Figure("A point")
    figure.label((0, 0), "A", "left")
    box = captions(figure)[0].box
    assert (box.right, box.top + box.bottom) == pytest.approx((-5, 0))


def test_overlaps_are_reported_also_from_parts():
    figure = Figure("Crowded")
    figure.line((-20, 0), (20, 0))
    figure.label((0, 0), "A", "centre")
    figure.label((2, 0), "B", "centre")
    expected = ["“A” overlaps “B” and a line", "“B” overlaps “A” and a line"]
    assert row([beam(), figure]).overlaps() == figure.overlaps() == expected


def test_only_the_letters_of_a_symbol_are_italic():
    runs = letter("a_BA^n = 5 m", 14).runs
    assert [(r.text, r.italic, np.sign(r.y)) for r in runs] == [
        ("a", True, 0),
        ("BA", False, -1),
        ("n", False, 1),
        (" = 5 m", False, 0),
    ]


def test_hatching_covers_the_area_of_a_concave_polygon():
    outline = [0j, 100 + 0j, 100 + 80j, 50 + 20j, 80j]
    length = sum(abs(b - a) for a, b in hatch_lines(outline, 30, 1))
    assert length == pytest.approx(100 * 80 - 100 * 60 / 2, rel=0.01)


@pytest.mark.parametrize("standalone", [False, True])
def test_svg_is_well_formed_and_text_stays_text(standalone):
    words = '<b>"x" & y_1</b>'
    with override("ru"):
        figure = beam()
        figure.description = words
        figure.label((3, -2), verbatim(words + "\x00"))
        svg = to_svg(figure, standalone=standalone)
    root = ElementTree.fromstring(svg)
    assert root.get("aria-label") == words
    assert words in list(root.itertext())
    assert "12,5\u00a0кН" in svg
    assert " style=" not in svg
    assert ("class=" in svg) != standalone


def test_the_stylesheet_has_every_pen():
    css = (Path(problems.__file__).parent / "static/figures/figures.css").read_text()
    for style, pen in PENS.items():
        name = re.search(rf"\.f-{style}\b[^{{]*{{ color: var\((--f-\w+)\)", css)[1]
        assert f"{name}: {pen.colour};" in css


def test_frames_share_what_stands_still():
    frames = []
    for tip in (40j, 40 + 0j, -40 + 0j):
        frames.append(Figure("A crank"))
        frames[-1].pin((0, 0))
        frames[-1].line(0j, tip)
    root = ElementTree.fromstring(frames_to_svg(frames))
    groups = [(g.get("data-frame"), g.get("display"), len(g)) for g in root.findall("g")]
    assert groups == [("0", None, 1), ("1", "none", 1), ("2", "none", 1)]
    assert root.get("viewBox").split()[:3] == ["-45", "-45", "90"]


def test_a_column_can_keep_one_axis():
    parts = [Figure("One."), Figure("Two.")]
    for part, reach in zip(parts, (10, 200), strict=True):
        part.line((0, 0), (reach, 0))
        part.dot((7, 0))
    drawing = column(parts, same_axis=True).drawing()
    assert [s.centre.real for s in drawing.shapes if isinstance(s, Circle)] == [7, 7]
    assert drawing.description == "One. Two."


def test_the_pdf_fills_the_box_and_has_the_labels():
    figure = beam()
    figure.line((-1, -2), (7.5, -2))  # a label's ink stops short of its box; a line's does not
    drawing, buffer = figure.drawing(), io.BytesIO()
    canvas = Canvas(buffer, pagesize=(600, 300))
    draw_pdf(canvas, drawing, 50, 20, 1)
    canvas.save()
    page = pypdfium2.PdfDocument(buffer.getvalue())[0]
    assert "12.5" in page.get_textpage().get_text_range()
    inked = np.flatnonzero((page.render().to_numpy() < 200).any(axis=(0, 2)))
    assert (inked[0], inked[-1]) == pytest.approx((55, 45 + drawing.box.width), abs=1.5)


@pytest.mark.parametrize(
    ("low", "high", "ticks"),
    [(0, 47, [0, 10, 20, 30, 40, 50]), (-0.3, 0.7, [-0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.8])],
)
def test_round_ticks(low, high, ticks):
    assert round_ticks(low, high) == pytest.approx(ticks)


@pytest.mark.parametrize("ys", [[0, 0, 0], [-5, -5, -5], [1e-7, 3e-7, 2e-7], [-3e7, 1e6, 9e7]])
def test_plots_of_awkward_data_are_legible(ys):
    series = [Curve([0, 180, 360], ys, "M_red", dots=True), Bars([90], ys[:1], "J", width=30)]
    figure = plot("A plot", series, x_label="φ, °", y_label="M", x_ticks=range(0, 361, 15))
    assert figure.overlaps() == []
    assert figure.drawing().box.width < 480


def test_a_picture_keeps_its_place_in_both_writers():
    jpeg, buffer, figure = io.BytesIO(), io.BytesIO(), Figure("A photograph")
    Image.new("RGB", (8, 8), "black").save(jpeg, "JPEG")
    figure.picture(jpeg.getvalue(), (80, 40))
    image = ElementTree.fromstring(to_svg(figure)).find("image")
    assert (image.get("y"), image.get("href")[:27]) == ("-40", "data:image/jpeg;base64,/9j/")
    canvas = Canvas(buffer, pagesize=(100, 100))
    draw_pdf(canvas, column([figure]).drawing(), 0, 0, 0.5)
    canvas.save()
    (found,) = pypdfium2.PdfDocument(buffer.getvalue())[0].get_objects()
    assert found.get_bounds() == pytest.approx((2.5, 2.5, 42.5, 22.5))


def test_a_point_that_is_not_a_number_is_refused():
    with pytest.raises(ValueError, match="cannot show"):
        Figure("Broken").line((0, 0), (float("nan"), 0))
