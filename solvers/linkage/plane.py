"""Vectors of the plane as complex numbers, and the motion of points and links.

Every value is a plain number for one crank angle and a numpy array for many. The same
arithmetic serves both, so one position never pays for numpy.
"""

import cmath
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

Real: TypeAlias = Any  # float, or an array of them
Vector: TypeAlias = Any  # complex, or an array of them


def dot(a: Vector, b: Vector) -> Real:
    return (a.conjugate() * b).real


def cross(a: Vector, b: Vector) -> Real:
    return (a.conjugate() * b).imag


def direction(angle: Real) -> Vector:
    """The unit vector at an angle in radians."""
    if not isinstance(angle, np.ndarray):
        return cmath.rect(1.0, angle)
    unit = np.empty(angle.shape, complex)
    unit.real, unit.imag = np.cos(angle), np.sin(angle)
    return unit


def split(vector: Vector, first: Vector, second: Vector) -> tuple[Real, Real]:
    """The x and y of vector = x·first + y·second: where two lines of a plan meet."""
    area = cross(first, second)
    return cross(vector, second) / area, cross(first, vector) / area


@dataclass(frozen=True, slots=True)
class PointMotion:
    position: Vector
    velocity: Vector
    acceleration: Vector


@dataclass(frozen=True, slots=True)
class LinkMotion:
    """A link's own axes: their origin, the unit vector of their x axis, and how they turn."""

    origin: PointMotion
    axis: Vector
    omega: Real
    epsilon: Real

    @property
    def angle(self) -> Real:
        return np.angle(self.axis)

    def point(self, local: complex) -> PointMotion:
        """The link's point with these coordinates in the link's own axes."""
        return self._at(local * self.axis)

    def under(self, position: Vector) -> PointMotion:
        """The link's point that is now at this position."""
        return self._at(position - self.origin.position)

    def _at(self, arm: Vector) -> PointMotion:
        origin, spin = self.origin, 1j * self.omega
        return PointMotion(
            origin.position + arm,
            origin.velocity + spin * arm,
            origin.acceleration + (1j * self.epsilon + spin * spin) * arm,
        )


@dataclass(frozen=True, slots=True)
class Pair:
    """A lower pair between two links. A sliding pair has an axis; a hinge has none.

    `speed`, `acceleration` and `coriolis` describe the sliding of the second link along the first.
    """

    links: tuple[int, int]
    position: Vector
    axis: Vector | None = None
    speed: Real = 0.0
    acceleration: Real = 0.0
    coriolis: Vector = 0j
