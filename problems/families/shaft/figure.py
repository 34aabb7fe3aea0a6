import math

from problems.families.members import WIDTH, draw_member, stations
from problems.families.shaft.given import Shaft
from problems.figures import Figure
from problems.worksheet import Text as _


def scheme(shaft: Shaft) -> Figure:
    lengths = [segment.length for segment in shaft.segments]
    steps = sorted({segment.step for segment in shaft.segments})
    # Steps are drawn in their order, not to size: finding the sizes is the task.
    heights = [22 + 24 * steps.index(each.step) / max(1, len(steps) - 1) for each in shaft.segments]
    xs = stations(lengths)
    figure = Figure(
        _("A stepped shaft, free on the left and fixed on the right, under torques."),
        scale=max(WIDTH, 60 * len(lengths)) / xs[-1],
    )
    draw_member(figure, lengths, heights)
    for i, (segment, height) in enumerate(zip(shaft.segments, heights, strict=True), 1):
        middle = (xs[i - 1] + xs[i]) / 2
        figure.label((middle, -figure.units(height / 2)), f"d_{segment.step}", "below")
        if segment.torque:
            _torque(figure, xs[i - 1], segment.torque, max(heights) / 2 + 18, f"M_{i}")
    return figure


def _torque(figure: Figure, x: float, sense: float, radius: float, label: str) -> None:
    """A loop round the axis. Seen from the free end, a positive one runs counter-clockwise."""
    # That is upwards on the side that faces the reader.
    up = math.copysign(1, sense)
    turns = (math.radians(angle) for angle in range(-125, 76, 10))
    loop = [figure.shift((x, 0), 9 * math.cos(t), up * radius * math.sin(t)) for t in turns]
    figure.polyline(loop[:-2], "load")
    figure.arrow(loop[-5], figure.shift(loop[-1], 0, up * 4), style="load")
    figure.label(figure.shift((x, 0), 0, radius + 2), label, "above", "load")
