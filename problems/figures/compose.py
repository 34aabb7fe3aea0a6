"""Several figures as one. Their labels are placed first, in the active language."""

from collections.abc import Sequence

from problems.figures.figure import Figure
from problems.figures.shapes import Drawing, Inset
from problems.worksheet.text import Text


def row(figures: Sequence[Figure], description: Text | str = "", *, gap: float = 20) -> Figure:
    """Side by side, centred. Mind the phone: the whole should stay within about 480 units."""
    parts, x = [], 0.0
    for drawing in (figure.drawing() for figure in figures):
        box = drawing.box
        parts.append((drawing, complex(x - box.left, -box.bottom - box.height / 2)))
        x += box.width + gap
    return _joined(parts, description)


def column(
    figures: Sequence[Figure],
    description: Text | str = "",
    *,
    gap: float = 12,
    same_axis: bool = False,
) -> Figure:
    """One under another, centred; with `same_axis`, x = 0 of each is on one vertical."""
    parts, y = [], 0.0
    for drawing in (figure.drawing() for figure in figures):
        box = drawing.box
        x = 0 if same_axis else -box.left - box.width / 2
        parts.append((drawing, complex(x, y - box.top)))
        y -= box.height + gap
    whole = _joined(parts, description)
    if same_axis:
        whole.scale = figures[0].scale
    return whole


def _joined(parts: Sequence[tuple[Drawing, complex]], description: Text | str) -> Figure:
    whole = Figure(description or " ".join(drawing.description for drawing, _by in parts))
    whole.shapes += [Inset(drawing, by) for drawing, by in parts]
    return whole
