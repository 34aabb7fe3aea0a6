"""Plane geometry on paper. A point of the paper is a complex number, with y upwards."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from numpy.typing import NDArray

Point = complex | Sequence[float] | NDArray[Any]
# Degrees anticlockwise from +x, a vector, or a word: "left", "above", "below-right", "down".
Direction = float | str | Point

_WORDS = {"right": 1, "left": -1, "above": 1j, "up": 1j, "below": -1j, "down": -1j}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex], margin: float = 0) -> "Box":
        rest = iter(points)
        first = next(rest, 0j)
        left = right = first.real
        bottom = top = first.imag
        for point in rest:  # most shapes have too few points for `min` and `max` to pay
            x, y = point.real, point.imag
            if x < left:
                left = x
            elif x > right:
                right = x
            if y < bottom:
                bottom = y
            elif y > top:
                top = y
        return cls(left - margin, bottom - margin, right + margin, top + margin)

    @classmethod
    def holding(cls, boxes: Sequence["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes or [cls(0, 0, 0, 0)], strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: complex) -> "Box":
        x, y = by.real, by.imag
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def overlaps(self, other: "Box") -> bool:
        beside = self.right <= other.left or other.right <= self.left
        return not (beside or self.top <= other.bottom or other.top <= self.bottom)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)


def as_complex(point: Point) -> complex:
    if isinstance(point, complex | float | int):
        return complex(point)
    return complex(point[0], point[1]) if getattr(point, "ndim", 1) else complex(point.item())  # type: ignore[union-attr]


def unit(vector: complex) -> complex:
    """The vector's direction; +x for a zero vector."""
    return vector / abs(vector) if vector else 1 + 0j


def heading(direction: Direction) -> complex:
    if isinstance(direction, str):
        return unit(complex(sum(_WORDS[word] for word in direction.split("-"))))
    if isinstance(direction, float | int):
        return cmath.rect(1, math.radians(direction))
    return unit(as_complex(direction))


def degrees(direction: Direction) -> float:
    if isinstance(direction, float | int):
        return direction
    return math.degrees(cmath.phase(heading(direction)))


def arc_points(centre: complex, radius: float, start: float, end: float) -> list[complex]:
    """An arc between two angles in degrees, as a polyline too fine to tell from it."""
    sweep = math.radians(end - start)
    count = max(2, math.ceil(abs(sweep) * math.sqrt(abs(radius)) * 1.2))
    first = math.radians(start)
    return [centre + cmath.rect(radius, first + sweep * i / count) for i in range(count + 1)]


def hatch_lines(
    outline: Sequence[complex], angle: float, spacing: float
) -> list[tuple[complex, complex]]:
    """Parallel lines that fill a polygon, by the even-odd rule."""
    turn = heading(angle)
    points = [p / turn for p in (*outline, outline[0])]
    crossings: dict[int, list[float]] = {}
    for a, b in pairwise(points):
        low, high = sorted((a.imag, b.imag))
        for row in range(math.ceil(low / spacing - 0.5), math.ceil(high / spacing - 0.5)):
            share = ((row + 0.5) * spacing - a.imag) / (b.imag - a.imag)
            crossings.setdefault(row, []).append(a.real + share * (b.real - a.real))
    lines = []
    for row, xs in crossings.items():
        xs.sort()
        y = (row + 0.5) * spacing
        for left, right in zip(xs[::2], xs[1::2], strict=True):
            if right - left > 0.5:
                lines.append((complex(left, y) * turn, complex(right, y) * turn))
    return lines
