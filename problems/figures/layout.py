"""Labels find their places: as near their preferred spot as they can, clear of all else."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from problems.figures.geometry import Box, arc_points, unit
from problems.figures.lettering import Lettering, Words, letter
from problems.figures.shapes import PENS, Caption, Circle, Shape, Stroke, Style

Array = NDArray[np.float64]
Points = NDArray[np.complex128]

CLEARANCE = 1.2  # around a label, to lines; twice that to another label
LEADER_FROM = 15  # a label this much further than asked gets a line to its anchor
_COLLISION = 1000.0

# The spots tried about an anchor, as a turn from the preferred side and an extra distance.
_TURN, _EXTRA = (
    grid.ravel()
    for grid in np.meshgrid(
        np.radians([0, 22.5, -22.5, 45, -45, 67.5, -67.5, 90, -90, 112.5, -112.5, 135, -135, 180]),
        np.array([0.0, 4, 9, 15, 24, 34, 48]),
    )
)
_COST = 7 * abs(_TURN) + 1.3 * _EXTRA + 12 * (_EXTRA >= LEADER_FROM)


@dataclass(frozen=True, slots=True)
class Label:
    """`spots` are anchors with a preferred side each, best first. Side 0 pins the label there."""

    words: Words
    spots: tuple[tuple[complex, complex], ...]
    gap: float
    style: Style
    size: float

    @property
    def pinned(self) -> bool:
        return not self.spots[0][1]


class _Obstacles:
    """Every line of the figure as a segment: its middle, half its vector, and its reach."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        ends: list[tuple[complex, complex]] = []
        widths: list[float] = []
        hatching: list[bool] = []
        for shape in shapes:
            if not isinstance(shape, Stroke | Circle) or shape.style == "grid" or not shape.weight:
                continue
            count = len(ends)
            if isinstance(shape, Circle):
                ends += pairwise(arc_points(shape.centre, shape.radius, 0, 360)[::-1])
            else:
                for line in shape.lines:
                    ends += pairwise((*line, line[0]) if shape.closed else line)
            count = len(ends) - count
            widths += [PENS[shape.style].width * shape.weight / 2] * count
            hatching += [isinstance(shape, Stroke) and shape.hatching] * count
        a, b = np.array(ends, complex).reshape(-1, 2).T
        self.middle, self.half = (a + b) / 2, (b - a) / 2
        self.width, self.hatching = np.array(widths), np.array(hatching, bool)
        self.reach_x = abs(self.half.real) + self.width
        self.reach_y = abs(self.half.imag) + self.width

    def crossings(self, centres: Points, half: complex, *, pinned: bool) -> Array:
        """How many segments cross each box, by separating axes."""
        w, h = half.real, half.imag
        near = (
            (self.middle.real + self.reach_x > centres.real.min() - w)
            & (self.middle.real - self.reach_x < centres.real.max() + w)
            & (self.middle.imag + self.reach_y > centres.imag.min() - h)
            & (self.middle.imag - self.reach_y < centres.imag.max() + h)
        )
        if pinned:
            near &= ~self.hatching
        if not near.any():
            return np.zeros(len(centres))
        d, v, pen = self.middle[near] - centres[:, None], self.half[near], self.width[near]
        across = (w + pen) * abs(v.imag) + (h + pen) * abs(v.real)
        hit = (
            (abs(d.real) < w + self.reach_x[near])
            & (abs(d.imag) < h + self.reach_y[near])
            & (abs(d.real * v.imag - d.imag * v.real) <= across)
        )
        return np.asarray(hit.sum(axis=1), float)


class _Placing:
    """One label on its way to a place."""

    def __init__(self, label: Label, lettering: Lettering) -> None:
        self.label, self.lettering = label, lettering
        size = complex(lettering.width, lettering.height + lettering.depth)
        self.half = size / 2 + CLEARANCE * (1 + 1j)
        self.anchor, side = label.spots[0]
        self.centre = complex(self._beside(self.anchor, np.array([side]), label.gap)[0])
        self.extra = 0.0
        self.placed = self.clear = False

    def _beside(self, anchor: complex, sides: Points, gap: float | Array) -> Points:
        """Centres of the box when its nearest edge or corner is `gap` from the anchor."""
        x = np.minimum(np.maximum(sides.real * 1.8, -1), 1) * self.half.real
        y = np.minimum(np.maximum(sides.imag * 1.8, -1), 1) * self.half.imag
        return np.asarray(anchor + sides * gap + x + 1j * y, complex)

    def covers(self, centres: Points, others: Sequence["_Placing"]) -> Array:
        if not others:
            return np.zeros(len(centres))
        d = np.array([other.centre for other in others]) - centres[:, None]
        reach = np.array([other.half for other in others]) + self.half
        hit = (abs(d.real) < reach.real + 1) & (abs(d.imag) < reach.imag - 0.01)
        return np.asarray(hit.sum(axis=1), float)

    def _collisions(self, centres: Points, lines: _Obstacles, others: list["_Placing"]) -> Array:
        crossed = lines.crossings(centres, self.half, pinned=self.label.pinned)
        return np.sqrt(crossed) + 4 * self.covers(centres, others)

    def settle(self, lines: _Obstacles, everyone: Sequence["_Placing"]) -> None:
        placed = [other for other in everyone if other.placed and other is not self]
        self.placed = True
        self.clear = not self._collisions(np.array([self.centre]), lines, placed)[0]
        if self.clear or self.label.pinned:
            return
        spots = self.label.spots
        turns, gaps = np.exp(1j * _TURN), self.label.gap + _EXTRA
        centres = np.concatenate([self._beside(at, side * turns, gaps) for at, side in spots])
        collisions = self._collisions(centres, lines, placed)
        cost = np.concatenate([_COST + 3 * rank for rank in range(len(spots))])
        # Leave the first choices of later labels free, where that is cheap.
        waiting = [other for other in everyone if not other.placed]
        best = int(np.argmin(cost + _COLLISION * collisions + 10 * self.covers(centres, waiting)))
        self.centre, self.clear = complex(centres[best]), not collisions[best]
        self.anchor, self.extra = spots[best // len(_COST)][0], _EXTRA[best % len(_COST)]

    def shapes(self) -> list[Shape]:
        box = Box.around([self.centre - self.half, self.centre + self.half])
        origin = box.corners[0] + complex(CLEARANCE, CLEARANCE + self.lettering.depth)
        shapes: list[Shape] = [Caption(origin, self.lettering.runs, box, self.label.style)]
        if self.extra >= LEADER_FROM:
            x = min(max(self.anchor.real, box.left), box.right)
            y = min(max(self.anchor.imag, box.bottom), box.top)
            start = self.anchor + 3 * unit(complex(x, y) - self.anchor)
            shapes.append(Stroke(((start, complex(x, y)),), "thin", weight=0.7))
        return shapes

    def __str__(self) -> str:
        return "".join(run.text for run in self.lettering.runs)


def place(labels: Sequence[Label], shapes: Sequence[Shape]) -> tuple[list[Shape], list[str]]:
    """The labels as shapes, and a sentence about each that found no clear place."""
    everyone = [_Placing(label, letter(label.words, label.size)) for label in labels]
    everyone = [one for one in everyone if one.lettering.runs]
    if not everyone:
        return [], []
    lines = _Obstacles(shapes)
    for one in sorted(everyone, key=lambda one: not one.label.pinned):
        one.settle(lines, everyone)
    # A label with no room may have sat down on a neighbour that has other places to go.
    if not all(one.clear for one in everyone):
        for one in 2 * everyone:
            one.settle(lines, everyone)
    overlaps = []
    for one in everyone:
        if not one.clear:
            centre = np.array([one.centre])
            hit = [f"“{o}”" for o in everyone if o is not one and one.covers(centre, [o])[0]]
            if lines.crossings(centre, one.half, pinned=one.label.pinned)[0]:
                hit.append("a line")
            if hit:
                overlaps.append(f"“{one}” overlaps {' and '.join(hit)}")
    return [shape for one in everyone for shape in one.shapes()], overlaps
