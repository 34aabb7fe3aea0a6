"""The lines of a figure, as a label must avoid them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from problems.figures.geometry import arc_points
from problems.figures.shapes import PENS, Circle, Shape, Stroke

# Plain tuples, which unpack quickest in the loops below.
Segment = tuple[float, float, float, float, float, float]  # middle, half its vector, and its reach
Boxed = tuple[float, float, float, float, float, Stroke | Circle, list[Segment]]  # edges, pen, …


class Obstacles:
    """Shapes by their boxes. Only one that a label comes near is taken apart into segments."""

    def __init__(self, shapes: Iterable[Shape]) -> None:
        self._boxes: list[Boxed] = []
        for shape in shapes:
            if isinstance(shape, Stroke | Circle) and shape.weight and shape.style != "grid":
                pen = PENS[shape.style].width * shape.weight / 2
                left, bottom, right, top = shape.box
                self._boxes.append(
                    (left - pen, bottom - pen, right + pen, top + pen, pen, shape, [])
                )

    def crossings(
        self, x: float, y: float, w: float, h: float, *, enough: float, hatching: bool = True
    ) -> int:
        """How many segments cross the box x ± w, y ± h, by separating axes; up to `enough`."""
        x1, y1, x2, y2 = x - w, y - h, x + w, y + h
        count = 0
        for left, bottom, right, top, pen, shape, segments in self._boxes:
            if right > x1 and left < x2 and top > y1 and bottom < y2:
                if not hatching and isinstance(shape, Stroke) and shape.hatching:
                    continue
                if not segments:
                    segments += _segments(shape)
                wide, high = w + pen, h + pen
                for mx, my, vx, vy, rx, ry in segments:
                    if (
                        abs(mx - x) < wide + rx
                        and abs(my - y) < high + ry
                        and abs((mx - x) * vy - (my - y) * vx) <= wide * ry + high * rx
                    ):
                        count += 1
                        if count >= enough:
                            return count
        return count


def _segments(shape: Stroke | Circle) -> list[Segment]:
    lines: Sequence[Sequence[complex]]
    if isinstance(shape, Circle):
        lines = [arc_points(shape.centre, shape.radius, 0, 360)]
    else:
        lines = [(*line, line[0]) for line in shape.lines] if shape.closed else shape.lines
    segments = []
    for line in lines:
        for a, b in pairwise(line):
            middle, half = (a + b) * 0.5, (b - a) * 0.5
            vx, vy = half.real, half.imag
            segments.append((middle.real, middle.imag, vx, vy, abs(vx), abs(vy)))
    return segments
