"""Figures as SVG. Pages style it with static/figures/figures.css; exports carry their own look."""

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape

from django.utils.safestring import SafeString, mark_safe

from problems.figures.geometry import Box
from problems.figures.shapes import PENS, Caption, Circle, Picture, Shape, Stroke
from problems.figures.sketch import Sketch

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_svg(figure: Sketch, *, standalone: bool = False) -> SafeString:
    """An `<svg>` element for a page, or with `standalone` a file that needs no stylesheet."""
    drawing = figure.drawing()
    body = _elements(drawing.shapes, standalone)
    return _document(drawing.description, drawing.box, body, standalone)


def frames_to_svg(frames: Sequence[Sketch]) -> SafeString:
    """Frames of one scale in one `<svg>`. What never moves is written once.

    Each frame is a `<g data-frame="i">`, and all but the first have `display="none"`.
    """
    drawings = [frame.drawing() for frame in frames]
    shapes = [drawing.shapes for drawing in drawings]
    still = set(shapes[0]).intersection(*shapes)
    body = _elements(s for s in shapes[0] if s in still and s.layer <= 0)
    for index, own in enumerate(shapes):
        hidden = ' display="none"' if index else ""
        moving = _elements(shape for shape in own if shape not in still)
        body += f'<g data-frame="{index}"{hidden}>{moving}</g>'
    body += _elements(s for s in shapes[0] if s in still and s.layer > 0)
    box = Box.around(corner for drawing in drawings for corner in drawing.box.corners)
    return _document(drawings[0].description, box, body, standalone=False)


def _document(description: str, box: Box, body: str, standalone: bool) -> SafeString:
    left, top, width, height = map(_number, (box.left, -box.top, box.width, box.height))
    look = 'class="fig"'
    if standalone:
        look = (
            'xmlns="http://www.w3.org/2000/svg" font-family="DejaVu Sans, Verdana, sans-serif" '
            'stroke-linecap="round" stroke-linejoin="round" xml:space="preserve"'
        )
        paper = f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>'
        body = f"<title>{_text(description)}</title>{paper}{body}"
    # On a wide screen a figure is shown a little larger than its units.
    return mark_safe(
        f'<svg {look} role="img" aria-label="{_text(description)}" '
        f'viewBox="{left} {top} {width} {height}" '
        f'width="{box.width * 1.1:.0f}" height="{box.height * 1.1:.0f}">{body}</svg>'
    )


def _elements(shapes: Iterable[Shape], standalone: bool = False) -> str:
    return "".join(_element(shape, standalone) for shape in shapes)


def _element(shape: Shape, standalone: bool) -> str:
    if isinstance(shape, Caption):
        return _caption(shape, standalone)
    if isinstance(shape, Picture):
        box, data = shape.box, b64encode(shape.jpeg).decode()
        x, y, width, height = map(_number, (box.left, -box.top, box.width, box.height))
        return (
            f'<image x="{x}" y="{y}" width="{width}" height="{height}" '
            f'href="data:image/jpeg;base64,{data}"/>'
        )
    look = _look(shape, standalone)
    if isinstance(shape, Circle):
        x, y, r = map(_number, (shape.centre.real, -shape.centre.imag, shape.radius))
        return f'<circle {look} cx="{x}" cy="{y}" r="{r}"/>'
    end = "Z" if shape.closed else ""
    path = "".join(
        "M" + " ".join(f"{_number(p.real)} {_number(-p.imag)}" for p in line) + end
        for line in shape.lines
    )
    return f'<path {look} d="{path}"/>'


def _look(shape: Stroke | Circle, standalone: bool) -> str:
    pen = PENS[shape.style]
    look = f'stroke-width="{pen.width * shape.weight:.2g}"'
    if pen.dashes and shape.fill != "solid":
        look += f' stroke-dasharray="{" ".join(map(_number, pen.dashes))}"'
    if not standalone:
        fill = "" if shape.fill == "none" else f" f-{shape.fill}"
        return f'class="f-{shape.style}{fill}" {look}'
    fill = "none" if shape.fill == "none" else pen.shade(shape.fill)
    return f'stroke="{pen.colour}" fill="{fill}" {look}'


def _caption(caption: Caption, standalone: bool) -> str:
    look = f'fill="{PENS[caption.style].colour}"' if standalone else f'class="f-{caption.style}"'
    size = caption.runs[0].size
    spans = []
    for run in caption.runs:
        x, y = _number(caption.origin.real + run.x), _number(-caption.origin.imag - run.y)
        small = f' font-size="{_number(run.size)}"' if run.size != size else ""
        italic = ' font-style="italic"' if run.italic else ""
        spans.append(f'<tspan x="{x}" y="{y}"{small}{italic}>{_text(run.text)}</tspan>')
    return f'<text {look} font-size="{_number(size)}">{"".join(spans)}</text>'


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("", text))


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")
