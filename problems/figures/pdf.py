"""Figures on a reportlab canvas. Paths go out as PDF operators, which is many times faster."""

import io
from collections.abc import Iterable
from functools import cache
from itertools import groupby

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from problems.figures.shapes import (
    PENS,
    UNITS_PER_MM,
    Caption,
    Circle,
    Drawing,
    Fill,
    Picture,
    Stroke,
    Style,
)
from problems.fonts import ITALIC, REGULAR, Typist

TRUE_SCALE = mm / UNITS_PER_MM
_KAPPA = 0.5523  # a quarter circle as a Bézier curve


def draw_pdf(
    canvas: Canvas,
    drawing: Drawing,
    x: float,
    y: float,
    scale: float = TRUE_SCALE,
    typist: Typist | None = None,
) -> None:
    """Draw `figure.drawing()` with its lower left corner at x, y; `scale` is points per unit."""
    x, y = x - drawing.box.left * scale, y - drawing.box.bottom * scale
    typist = typist or Typist(canvas)
    code = [f"q {scale:.4f} 0 0 {scale:.4f} {x:.2f} {y:.2f} cm 1 J 1 j"]
    for shape in drawing.shapes:
        if isinstance(shape, Caption):
            code.append(f"{rgb(PENS[shape.style].colour)} rg")
            for text, dx, dy, size, italic in shape.runs:
                at, face = shape.origin + complex(dx, dy), ITALIC if italic else REGULAR
                code.append(typist.show(text, face, size, at.real, at.imag))
        elif isinstance(shape, Picture):
            left, bottom, right, top = (edge * scale for edge in shape.box)
            image = ImageReader(io.BytesIO(shape.jpeg))
            canvas.drawImage(image, x + left, y + bottom, right - left, top - bottom)
        else:
            code.append(_path(shape))
    canvas.addLiteral("\n".join([*code, "Q"]))


@cache
def rgb(colour: str) -> str:
    """`#1c2430` as the operands of a PDF colour."""
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(colour[1:]))


def _path(shape: Stroke | Circle) -> str:
    if isinstance(shape, Circle):
        c, r = shape.centre, shape.radius
        path = f"{_point(c + r)} m "
        for way in (r, r * 1j, -r, r * -1j):
            controls = (c + way * (1 + _KAPPA * 1j), c + way * (_KAPPA + 1j), c + way * 1j)
            path += " ".join(map(_point, controls)) + " c "
    else:
        end = " l h " if shape.closed else " l "
        path = "".join(_line(line) + end for line in shape.lines)
    paint = "S" if shape.fill == "none" else "B" if shape.weight else "f"
    return f"{_pen(shape.style, shape.fill, shape.weight)} {path}{paint}"


def _line(points: Iterable[complex]) -> str:
    """Without repeated points: viewers reckon a huge corner there, and so a wrong extent."""
    first, *rest = (text for text, _same in groupby(map(_point, points)))
    return f"{first} m {' l '.join(rest or [first])}"


def _point(point: complex) -> str:
    return f"{point.real:.2f} {point.imag:.2f}"


@cache
def _pen(style: Style, fill: Fill, weight: float) -> str:
    pen = PENS[style]
    line, inside = rgb(pen.colour), rgb(pen.shade(fill))
    dashes = "" if fill == "solid" else " ".join(map(str, pen.dashes))
    return f"{line} RG {inside} rg {pen.width * weight:.2f} w [{dashes}] 0 d"
